from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

_Doubles: TypeAlias = NDArray[np.float64]
_Direction: TypeAlias = Literal["u", "v"]
_Polygon: TypeAlias = Literal["control", "tight"]
_Net: TypeAlias = Literal["local", "global"]
_Setting: TypeAlias = float | str | None
_Size: TypeAlias = tuple[int, int]
_Path: TypeAlias = str | PathLike[str]
_Splines: TypeAlias = Curve | Surface | Scene | Model | Iterable[Curve | Surface | Scene | Model]

__version__: str

class InvalidSpline(ValueError):
    """The data does not describe a spline, or an operation does not apply to it."""

class TooFar(InvalidSpline):
    """The lower degree cannot come as near as was asked. `distance` is the least `within` that succeeds."""
    distance: float

class FileError(OSError):
    """A file cannot be read or written."""

class GraphicsError(RuntimeError):
    """OpenGL is missing, too old, or out of room."""

class Curve:
    def __init__(self, degree: int, knots: ArrayLike, points: ArrayLike, weights: ArrayLike | None = None) -> None:
        """Takes n points of 2 or 3 coordinates, not multiplied by their weights, and n + degree + 1 knots."""
    @staticmethod
    def bezier(points: ArrayLike, weights: ArrayLike | None = None) -> Curve:
        """The single span over [0, 1]."""
    @staticmethod
    def periodic(degree: int, knots: ArrayLike, points: ArrayLike, weights: ArrayLike | None = None) -> Curve:
        """A closed curve from one period: each of n points once, and n + 1 knots."""
    @property
    def degree(self) -> int: ...
    @property
    def knots(self) -> _Doubles: ...
    @property
    def points(self) -> _Doubles: ...
    @property
    def weights(self) -> _Doubles | None: ...
    @property
    def domain(self) -> tuple[float, float]: ...
    def evaluate(self, t: ArrayLike) -> _Doubles:
        """The result has the shape of `t`, and a last axis of 3."""
    def derivative(self, t: ArrayLike, order: int = 1) -> _Doubles: ...
    def flatten(self, within: float, *, polygon: _Polygon = ..., threads: int = ...) -> _Doubles:
        """A polyline within this distance, of shape (n, 3). For a curve with breaks, use `greville.flatten`."""
    def insert_knots(self, knots: ArrayLike) -> Curve: ...
    def elevate(self, by: int = 1) -> Curve: ...
    def reduce(self, by: int = 1, *, within: float) -> tuple[Curve, float]:
        """The nearest curve of a lower degree, and a bound on its distance. Raises `TooFar`."""
    def simplify(self, within: float) -> tuple[Curve, float]:
        """The curve without the knots that it can spare, and a bound on its distance."""
    def extend(
        self, points: ArrayLike, *, derivatives: Sequence[ArrayLike] | None = None, at_start: bool = False
    ) -> tuple[Curve, _Doubles]:
        """The curve continued through the points, and its parameter at each.

        `derivatives` has a list for each point, which may be empty: the first derivative, the second and so on.
        """
    def _repr_png_(self) -> bytes: ...

class Surface:
    def __init__(
        self,
        degrees: tuple[int, int],
        knots: tuple[ArrayLike, ArrayLike],
        points: ArrayLike,
        weights: ArrayLike | None = None,
    ) -> None:
        """Each pair is for u and v, and so are the first two axes of `points` and `weights`."""
    @property
    def degrees(self) -> tuple[int, int]: ...
    @property
    def knots(self) -> tuple[_Doubles, _Doubles]: ...
    @property
    def points(self) -> _Doubles: ...
    @property
    def weights(self) -> _Doubles | None: ...
    @property
    def domain(self) -> tuple[tuple[float, float], tuple[float, float]]: ...
    def evaluate(self, u: ArrayLike, v: ArrayLike) -> _Doubles:
        """`u` and `v` are broadcast against each other. Trimming is ignored."""
    def derivative(self, u: ArrayLike, v: ArrayLike, direction: _Direction) -> _Doubles: ...
    def normal(self, u: ArrayLike, v: ArrayLike) -> _Doubles: ...
    def iso_curve(self, direction: _Direction, at: float) -> Curve:
        """The curve that runs in this direction, where the other parameter is `at`."""
    def trimmed(self, *, outlines: Sequence[Sequence[Curve]] = (), holes: Sequence[Sequence[Curve]] = ()) -> Surface:
        """With these loops in place of its own. Each is a list of curves in (u, v), end to end."""
    def insert_knots(self, direction: _Direction, knots: ArrayLike) -> Surface: ...
    def elevate(self, direction: _Direction, by: int = 1) -> Surface: ...
    def reduce(self, direction: _Direction, by: int = 1, *, within: float) -> tuple[Surface, float]: ...
    def simplify(self, direction: _Direction, within: float) -> tuple[Surface, float]: ...
    def _repr_png_(self) -> bytes: ...

class Scene:
    def __init__(self, splines: _Splines) -> None: ...
    @property
    def curves(self) -> tuple[Curve, ...]: ...
    @property
    def surfaces(self) -> tuple[Surface, ...]: ...
    def _repr_png_(self) -> bytes: ...

class Model:
    @property
    def meters_per_unit(self) -> float | None: ...
    def _repr_png_(self) -> bytes: ...

class View:
    @staticmethod
    def fit(size: _Size, splines: _Splines) -> View:
        """Shows all: from above if it is flat, and otherwise in perspective from a corner."""
    @staticmethod
    def window(size: _Size, low: ArrayLike, high: ArrayLike) -> View:
        """Looks down the z axis at this rectangle."""
    @staticmethod
    def perspective(
        size: _Size, eye: ArrayLike, target: ArrayLike, up: ArrayLike = (0, 0, 1), fov_degrees: float = 40
    ) -> View: ...
    @staticmethod
    def from_matrices(size: _Size, view: ArrayLike, projection: ArrayLike) -> View:
        """The camera for which `projection @ view @ point` gives OpenGL's clip coordinates."""
    @property
    def size(self) -> _Size: ...
    @property
    def pixels_per_unit(self) -> float: ...
    def zoomed(self, factor: float) -> View: ...
    def spun(self, degrees: float) -> View: ...

class Mesh:
    @property
    def vertices(self) -> _Doubles:
        """(n, 3), with each point of a body once."""
    @property
    def triangles(self) -> NDArray[np.int32]:
        """(m, 3) indices of vertices, counterclockwise about the normals."""
    @property
    def normals(self) -> _Doubles:
        """(n, 3) unit vectors. On a crease they lie between those of the surfaces there."""
    @property
    def corner_normals(self) -> NDArray[np.float32]:
        """(m, 3, 3): the surface's own normal at each corner of each triangle, which keeps creases sharp."""
    @property
    def surfaces(self) -> NDArray[np.int32]:
        """(m,): for each triangle, the index of its surface in the scene."""

class Polyline:
    @property
    def curve(self) -> int:
        """The index in the scene."""
    @property
    def points(self) -> _Doubles:
        """(n, 3), in the model."""
    @property
    def pixels(self) -> NDArray[np.float32]:
        """(n, 2), from the centre of the image with y up."""

class Frame:
    @property
    def mesh(self) -> Mesh: ...
    @property
    def polylines(self) -> list[Polyline]: ...
    @property
    def error_px(self) -> float | None:
        """A proved bound, for a method that has one."""
    @property
    def refine_ms(self) -> float: ...
    @property
    def unfinished(self) -> bool:
        """Whether the budget cut it short, so that another frame of the same view would be finer."""

class Refiner:
    def __init__(self, splines: _Splines) -> None: ...
    def refine(self, view: View, **settings: _Setting) -> Frame:
        """The settings are the command line's, such as `tolerance`, `method`, `budget` and `threads`."""
    def replace(self, index: int, spline: Curve | Surface) -> None:
        """The index is among the curves or among the surfaces. The next frame pays only for what changed."""

def load(path: _Path) -> Scene: ...
def load_model(path: _Path, *, painted: bool = False) -> Model: ...
def save(path: _Path, splines: _Splines) -> list[Path]: ...
def bounds(splines: _Splines) -> _Doubles: ...
def tessellate(
    splines: _Splines, within: float, *, polygon: _Polygon = ..., net: _Net = ..., threads: int = ...
) -> Mesh: ...
def flatten(splines: _Splines, within: float, *, polygon: _Polygon = ..., threads: int = ...) -> list[_Doubles]: ...
def skin(
    sections: Sequence[Curve], *, degree: int | None = None, closed: bool = False, align: bool = False
) -> tuple[Surface, _Doubles]: ...
def render(
    splines: _Splines,
    view: View | None = None,
    *,
    line_width: float = 1.5,
    background: tuple[int, int, int] | None = None,
    edges: bool = False,
    wireframe: bool = False,
    control_polygons: bool = False,
    knots: bool = False,
    **settings: _Setting,
) -> NDArray[np.uint8]: ...
