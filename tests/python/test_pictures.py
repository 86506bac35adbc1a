"""Drawing into arrays, and for a notebook."""

import struct
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import greville
import numpy as np
import pytest
from shapes import CYLINDER, circle, sphere

WINDOW = greville.View.window((101, 80), (-5.05, -4), (5.05, 4))


def test_a_curve_is_drawn_where_it_is_with_the_top_row_first() -> None:
    picture = greville.render(circle(1, (2, 2, 0)), WINDOW, background=(255, 255, 255), line_width=3)
    assert (picture.shape, picture.dtype.name) == ((80, 101, 3), "uint8")
    rows, columns = np.nonzero(picture[..., 0] < 128)
    assert len(rows) == pytest.approx(2 * np.pi * 10 * 3, rel=0.1)
    assert np.abs(np.hypot(rows - 19.5, columns - 70) - 10).max() < 2


def test_threads_each_get_their_picture_of_a_surface() -> None:
    with ThreadPoolExecutor(2) as pool:
        pictures = pool.map(lambda zoom: greville.render(sphere(), WINDOW.zoomed(zoom), background=(0, 0, 0)), [2, 3])
    assert [picture.any(axis=2).sum() for picture in pictures] == pytest.approx([400 * np.pi, 900 * np.pi], rel=0.08)


def test_a_painted_drawing_is_filled(tmp_path: Path) -> None:
    path = tmp_path / "dot.svg"
    path.write_text('<svg xmlns="http://www.w3.org/2000/svg" viewBox="-6 -6 12 12"><circle r="5" fill="red"/></svg>')
    picture = greville.render(greville.load_model(path, painted=True))
    assert picture[300, 400].tolist() == [255, 0, 0]
    assert picture[0, 0].tolist() == [255, 255, 255]


def test_a_notebook_gets_a_png() -> None:
    for png in (shape._repr_png_() for shape in (greville.load(CYLINDER), greville.Scene(circle()))):
        assert png.startswith(b"\x89PNG") and struct.unpack(">II", png[16:24]) == (800, 600)
        assert len(set(zlib.decompressobj().decompress(png[png.index(b"IDAT") + 4:]))) > 20
