"""Evaluation and editing, against SciPy."""

import greville
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.interpolate import BSpline
from shapes import Doubles, circle, random_curve, random_knots, sphere


def by_scipy(curve: greville.Curve, t: Doubles, order: int = 0) -> Doubles:
    return np.asarray(BSpline(curve.knots.copy(), curve.points.copy(), curve.degree)(t, order))


def steps(curve: greville.Curve, count: int = 200) -> Doubles:
    return np.linspace(*curve.domain, count)


@pytest.mark.parametrize("degree", [1, 2, 3, 5, 9])
def test_points_and_derivatives_are_scipys(degree: int) -> None:
    curve = random_curve(degree)
    t = steps(curve)
    assert_allclose(curve.evaluate(t), by_scipy(curve, t), atol=1e-13)
    for order in range(1, min(degree, 3) + 1):
        assert_allclose(curve.derivative(t, order), by_scipy(curve, t, order), atol=1e-10)


def test_a_rational_surface_is_the_product_of_scipys_bases() -> None:
    random = np.random.default_rng(1)
    knots = random_knots(random, 3, 7), random_knots(random, 2, 5)
    points, weights = random.uniform(-1, 1, (7, 5, 3)), random.uniform(0.5, 2, (7, 5))
    surface = greville.Surface((3, 2), knots, points, weights)
    u, v = (np.linspace(start, end, 20) for start, end in surface.domain)

    def sums(order_u: int, order_v: int) -> Doubles:
        bases = BSpline(knots[0], np.eye(7), 3)(u, order_u), BSpline(knots[1], np.eye(5), 2)(v, order_v)
        return np.asarray(np.einsum("ai,bj,ij,ijk->abk", *bases, weights, np.dstack([points, np.ones((7, 5))])))

    whole = sums(0, 0)
    expected = whole[..., :3] / whole[..., 3:]
    slopes = (sums(1, 0), sums(0, 1))
    along_u, along_v = ((part[..., :3] - expected * part[..., 3:]) / whole[..., 3:] for part in slopes)
    across = np.cross(along_u, along_v)
    assert_allclose(surface.evaluate(u[:, None], v), expected, atol=1e-13)
    assert_allclose(surface.derivative(u[:, None], v, "u"), along_u, atol=1e-11)
    assert_allclose(surface.derivative(u[:, None], v, "v"), along_v, atol=1e-11)
    assert_allclose(surface.normal(u[:, None], v), across / np.linalg.norm(across, axis=2)[..., None], atol=1e-9)
    assert_allclose(surface.iso_curve("u", v[3]).evaluate(u), expected[:, 3], atol=1e-13)
    assert_allclose(surface.points, points)


def test_any_layout_of_numbers_is_taken() -> None:
    points = np.asfortranarray([[0, 0], [1, 2], [2, 0]], dtype=np.int16)[::-1]
    curve = greville.Curve.bezier(points)
    assert curve.evaluate(0.25).tolist() == [1.5, 0.75, 0]
    assert curve.evaluate(np.zeros((4, 0))).shape == (4, 0, 3)
    assert curve.weights is None
    with pytest.raises(ValueError, match="read-only"):
        curve.points[0] = 1


def test_a_periodic_curve_closes_smoothly() -> None:
    curve = greville.Curve.periodic(3, range(5), [(0, 0), (2, 0), (2, 1), (0, 3)])
    for order in range(3):
        start, end = by_scipy(curve, np.array(curve.domain), order)
        assert_allclose(start, end, atol=1e-13)


def test_edits_that_keep_the_shape() -> None:
    curve = random_curve(3)
    t = steps(curve)
    inserted, raised = curve.insert_knots(t[[20, 90]]), curve.elevate(2)
    simplified, lowered = inserted.simplify(1e-9)[0], raised.reduce(2, within=1e-8)[0]
    assert [len(one.points) for one in (inserted, simplified)] == [14, 12]
    assert [one.degree for one in (raised, lowered)] == [5, 3]
    for edited in (inserted, raised, simplified, lowered):
        assert_allclose(by_scipy(edited, t), by_scipy(curve, t), atol=1e-8)


def test_edits_of_a_surface_act_in_one_direction() -> None:
    raised, inserted = sphere().elevate("v"), sphere().insert_knots("u", [0.5])
    lowered, simplified = raised.reduce("v", within=1e-8)[0], inserted.simplify("u", 1e-9)[0]
    assert (raised.degrees, lowered.degrees) == ((2, 3), (2, 2))
    assert (inserted.points.shape, simplified.points.shape) == ((10, 5, 3), (9, 5, 3))
    for edited in (raised, inserted, lowered, simplified):
        assert_allclose(np.linalg.norm(edited.evaluate([0.3, 2.7], [0.4, 1.9]), axis=1), 1)


def test_a_refused_reduction_says_what_would_do() -> None:
    curve = random_curve(4)
    with pytest.raises(greville.TooFar) as refusal:
        curve.reduce(within=1e-9)
    lowered, distance = curve.reduce(within=refusal.value.distance)
    t = steps(curve, 2000)
    assert 0.9 * distance < np.linalg.norm(by_scipy(lowered, t) - by_scipy(curve, t), axis=1).max() <= distance


@pytest.mark.parametrize("at_start", [False, True])
def test_an_extension_meets_its_targets(at_start: bool) -> None:
    curve, targets = random_curve(3), [(2, 0, 0), (3, 1, 0)]
    longer, t = curve.extend(targets, derivatives=[[], [(1, 0, 0)]], at_start=at_start)
    assert (t[0] < curve.domain[0]) == at_start
    assert_allclose(by_scipy(longer, t), targets, atol=1e-9)
    assert_allclose(by_scipy(longer, t, 1)[1], (1, 0, 0), atol=1e-9)
    assert_allclose(by_scipy(longer, steps(curve)), by_scipy(curve, steps(curve)), atol=1e-9)


def test_a_skin_contains_its_sections() -> None:
    radii = [1, 2, 1.5]
    surface, v = greville.skin([circle(radius, (0, 0, z)) for z, radius in enumerate(radii)])
    points = surface.evaluate(0.37, v)
    assert_allclose(np.hypot(points[:, 0], points[:, 1]), radii)
    assert_allclose(points[:, 2], [0, 1, 2], atol=1e-12)


def test_bad_splines_raise_value_errors() -> None:
    with pytest.raises(greville.InvalidSpline, match="knots"):
        greville.Curve(3, [0, 1], np.zeros((4, 3)))
    with pytest.raises(greville.InvalidSpline):
        greville.Curve.bezier([(0, 0), (1, np.nan)])
    with pytest.raises(greville.InvalidSpline):
        circle().evaluate([1, 5])
    with pytest.raises(ValueError, match=r"points must have the shape .* but has \(2, 4\)"):
        greville.Curve.bezier(np.zeros((2, 4)))
    with pytest.raises(ValueError, match=r"weights must have the shape \(2,\)"):
        greville.Curve.bezier(np.zeros((2, 3)), [1, 2, 3])
    with pytest.raises(ValueError, match="9 by 5 points"):
        greville.Surface((2, 2), sphere().knots, sphere().points.swapaxes(0, 1))
    with pytest.raises(ValueError, match="direction"):
        sphere().elevate("w")  # type: ignore[arg-type]
