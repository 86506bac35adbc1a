"""Meshes and polylines, to a distance and for a view."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor

import greville
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.interpolate import BSpline
from shapes import CYLINDER, area, circle, is_closed, random_curve, sphere, volume


def test_a_step_part_gives_a_closed_mesh_of_the_right_area() -> None:
    mesh = greville.tessellate(greville.load(CYLINDER), within=0.01)
    assert is_closed(mesh)
    assert area(mesh) == pytest.approx(800 * np.pi, rel=2e-3)
    assert volume(mesh) == pytest.approx(3000 * np.pi, rel=2e-3)
    a, b, c = mesh.vertices[mesh.triangles.T]
    across = np.cross(b - a, c - a)
    assert (np.einsum("tij,tj->ti", mesh.corner_normals, across) > 0.99 * np.linalg.norm(across, axis=1)[:, None]).all()
    assert sorted(set(mesh.surfaces)) == [0, 1, 2]


def test_a_sphere_is_closed_at_its_poles_and_its_seam() -> None:
    mesh = greville.tessellate(sphere(), within=0.002)
    assert is_closed(mesh)
    for points in (mesh.vertices, mesh.vertices[mesh.triangles].mean(axis=1)):
        assert_allclose(np.linalg.norm(points, axis=1), 1, atol=0.002)
    assert_allclose(mesh.normals, mesh.vertices, atol=0.01)


def test_trimming_leaves_a_ring() -> None:
    plane = greville.Surface((1, 1), ([0, 0, 1, 1], [0, 0, 1, 1]), [[(0, 0), (0, 1)], [(1, 0), (1, 1)]])
    ring = plane.trimmed(outlines=[[circle(0.4, (0.5, 0.5, 0))]], holes=[[circle(0.1, (0.5, 0.5, 0))]])
    assert area(greville.tessellate(ring, within=1e-4)) == pytest.approx(0.15 * np.pi, rel=1e-3)


@pytest.mark.parametrize("within", [0.01, 0.001])
def test_a_polyline_is_within_its_distance_of_scipys_curve(within: float) -> None:
    curve = random_curve(3)
    points = curve.flatten(within=within)
    truth = BSpline(curve.knots.copy(), curve.points.copy(), 3)(np.linspace(*curve.domain, 2000))
    sides, offsets = np.diff(points, axis=0), truth[:, None] - points[:-1]
    shares = np.clip((offsets * sides).sum(axis=2) / (sides * sides).sum(axis=1), 0, 1)
    worst = np.linalg.norm(offsets - shares[..., None] * sides, axis=2).min(axis=1).max()
    assert within / 4 < worst <= within


def test_a_break_is_not_bridged() -> None:
    broken = greville.Curve(1, [0, 0, 1, 1, 2, 2], [(0, 0), (1, 0), (1, 1), (2, 1)])
    assert [piece[:, 1].tolist() for piece in greville.flatten(broken, 0.1)] == [[0, 0], [1, 1]]
    with pytest.raises(ValueError, match="2 polylines"):
        broken.flatten(0.1)


def test_a_frame_holds_the_tolerance_and_outlives_the_next() -> None:
    refiner, view = greville.Refiner([circle(), sphere()]), greville.View.window((400, 400), (-2, -2), (2, 2))
    frame = refiner.refine(view, tolerance=0.5)
    pixels, vertices = frame.polylines[0].pixels, frame.mesh.vertices
    before = pixels.copy(), vertices.copy()
    assert frame.error_px is not None and frame.error_px <= 0.5
    assert_allclose(np.linalg.norm(pixels, axis=1), 100, atol=0.5)
    assert_allclose(frame.polylines[0].points[:, :2] * 100, pixels, atol=1e-3)

    refiner.replace(0, circle(0.5))
    assert_allclose(np.linalg.norm(refiner.refine(view.zoomed(3)).polylines[0].pixels, axis=1), 150, atol=0.25)
    with pytest.raises(IndexError):
        refiner.replace(1, sphere())
    del refiner, frame
    assert_array_equal(pixels, before[0])
    assert_array_equal(vertices, before[1])


def test_matrices_are_read_by_rows() -> None:
    to_eye = [[1, 0, 0, 1], [0, 1, 0, 0], [0, 0, 1, -5], [0, 0, 0, 1]]
    view = greville.View.from_matrices((400, 400), to_eye, np.diag([0.25, 0.25, -0.1, 1]))
    pixels = greville.Refiner(circle()).refine(view).polylines[0].pixels
    assert_allclose(np.linalg.norm(pixels - np.array([50, 0]), axis=1), 50, atol=0.25)


def test_settings_are_named_as_on_the_command_line() -> None:
    refiner, view = greville.Refiner(circle()), greville.View.fit((400, 400), circle())
    assert len(refiner.refine(view, method="span-uniform", span_samples=6).polylines[0].points) == 21
    with pytest.warns(UserWarning, match="samples has no effect"):
        refiner.refine(view, samples=5)
    with pytest.raises(TypeError, match="no setting 'tolerence'"):
        refiner.refine(view, tolerence=1)
    with pytest.raises(TypeError, match="tolerance must be a number"):
        refiner.refine(view, tolerance="fine")
    with pytest.raises(ValueError, match="method must be one of"):
        refiner.refine(view, method="best")
    with pytest.raises(ValueError, match="threads"):
        refiner.refine(view, threads=-1)


def test_what_cannot_be_met_is_said() -> None:
    with pytest.warns(UserWarning, match="only within"):
        circle().flatten(1e-12)
    with pytest.raises(ValueError, match="distance"):
        greville.tessellate(sphere(), 0)
    with pytest.raises(ValueError, match="no surfaces"):
        greville.tessellate(circle(), 0.1)
    with pytest.raises(TypeError, match="not str"):
        greville.tessellate("part.step", 0.1)  # type: ignore[arg-type]


def test_other_threads_run_meanwhile() -> None:
    surface, times = sphere(), list[float]()

    def work() -> None:
        times.append(time.monotonic())
        greville.tessellate(surface, 5e-5, threads=1)
        times.append(time.monotonic())

    worker, ticks = threading.Thread(target=work), []
    worker.start()
    while worker.is_alive():
        ticks.append(time.monotonic())
        time.sleep(0.001)
    quarter = (times[1] - times[0]) / 4
    assert any(times[0] + quarter < tick < times[1] - quarter for tick in ticks)


def test_threads_can_share_a_refiner() -> None:
    refiner, view = greville.Refiner(sphere()), greville.View.window((200, 200), (-9, -9), (9, 9))
    with ThreadPoolExecutor(4) as pool:
        frames = list(pool.map(lambda zoom: refiner.refine(view.zoomed(zoom)), [1, 8, 2, 7, 3, 6, 4, 5]))
    for frame in frames:
        assert area(frame.mesh) == pytest.approx(4 * np.pi, rel=0.06)
