"""Loading and saving."""

from pathlib import Path

import greville
import numpy as np
import pytest
from numpy.testing import assert_allclose
from shapes import CYLINDER, circle, is_closed, sphere


@pytest.mark.parametrize("name", ["größe.json", "ring.DXF"])
def test_a_saved_curve_loads_again(tmp_path: Path, name: str) -> None:
    assert greville.save(tmp_path / name, circle(2)) == [tmp_path / name]
    (curve,) = greville.load(str(tmp_path / name)).curves
    assert_allclose(np.linalg.norm(curve.evaluate(np.linspace(*curve.domain, 9)), axis=1), 2)


def test_a_model_is_meshed_as_its_splines_are() -> None:
    model = greville.load_model(CYLINDER)
    assert model.meters_per_unit == 0.001
    assert len(greville.Scene([model, sphere()]).surfaces) == 4
    assert is_closed(greville.tessellate(model, 0.1))
    assert_allclose(greville.bounds(model), [(-10, -10, 0), (10, 10, 30)], atol=0.1)


def test_what_a_file_loses_is_a_warning(tmp_path: Path) -> None:
    path = tmp_path / "sign.svg"
    path.write_text('<svg xmlns="http://www.w3.org/2000/svg"><circle r="5"/><text>stop</text></svg>')
    with pytest.warns(UserWarning, match="text"):
        assert greville.load(path).curves


def test_bad_files_raise_os_errors(tmp_path: Path) -> None:
    with pytest.raises(FileNotFoundError):
        greville.load(tmp_path / "absent.step")
    (tmp_path / "noise").write_bytes(b"\xff\x00\xfe")
    with pytest.raises(greville.FileError, match="noise"):
        greville.load(tmp_path / "noise")
    with pytest.raises(OSError, match="cannot write"):
        greville.save(tmp_path / "absent" / "ring.json", circle())
    with pytest.raises(ValueError, match=".json or .dxf"):
        greville.save(tmp_path / "ring.stl", circle())
