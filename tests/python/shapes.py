"""Splines whose true shape is known, and measures of meshes."""

from pathlib import Path

import greville
import numpy as np
from numpy.typing import NDArray

Doubles = NDArray[np.float64]

CYLINDER = Path(__file__).with_name("cylinder.step")


def circle(radius: float = 1, center: tuple[float, float, float] = (0, 0, 0)) -> greville.Curve:
    square = np.array([(1, 0, 0), (1, 1, 0), (0, 1, 0), (-1, 1, 0), (-1, 0, 0), (-1, -1, 0), (0, -1, 0), (1, -1, 0)])
    points = radius * square[np.arange(9) % 8] + center
    return greville.Curve(2, [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4], points, [1, 0.5**0.5] * 4 + [1])


def sphere() -> greville.Surface:
    ring = circle()
    assert ring.weights is not None
    profile = [(0, -1), (1, -1), (1, 0), (1, 1), (0, 1)]
    points = [[(x * radius, y * radius, z) for radius, z in profile] for x, y, _ in ring.points]
    weights = np.outer(ring.weights, ring.weights[:5])
    return greville.Surface((2, 2), (ring.knots, [0, 0, 0, 1, 1, 2, 2, 2]), points, weights)


def random_knots(random: np.random.Generator, degree: int, count: int) -> Doubles:
    """Unclamped and uneven."""
    return np.cumsum(random.uniform(0.2, 1, count + degree + 1))


def random_curve(degree: int, count: int = 12) -> greville.Curve:
    random = np.random.default_rng(degree)
    return greville.Curve(degree, random_knots(random, degree, count), random.uniform(-1, 1, (count, 3)))


def area(mesh: greville.Mesh) -> float:
    a, b, c = mesh.vertices[mesh.triangles.T]
    return float(np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2)


def volume(mesh: greville.Mesh) -> float:
    return float(np.linalg.det(mesh.vertices[mesh.triangles]).sum() / 6)


def is_closed(mesh: greville.Mesh) -> bool:
    """Whether each side of a triangle is there once in each direction."""
    sides = [(a, b) for x, y, z in mesh.triangles.tolist() for a, b in ((x, y), (y, z), (z, x))]
    return 0 < len(sides) == len(set(sides)) and set(sides) == {(b, a) for a, b in sides}
