"""The functions of two polygons."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, Unpack

import shapely

from . import _native
from ._errors import GeometryError
from ._keywords import keywords
from ._output import Writable
from ._plot import draw
from ._remarks import report, warn
from ._result import Result
from ._sources import Source, sources
from ._types import Geometry, PairOptions

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Morph(Writable):
    """A blend of one polygon into another. In a notebook, and as SVG or HTML, it plays.

    Attributes:
        pair: The compatible partitions that it goes through.
        aligned: Whether the correspondence of the corners was chosen, and not given.
    """

    def __init__(self, film: _native.Film, records: _native.Records, aligned: bool) -> None:
        self._film = film
        self.pair = _pair(records)
        self.aligned = aligned

    @property
    def frames(self) -> list[shapely.Polygon]:
        """Evenly spaced in time and rounded to doubles. The first and the last are the inputs."""
        return list(shapely.from_wkb([wkb for wkb, _ in self._film.frames()]))

    @property
    def faults(self) -> dict[int, str]:
        """The frames that cross themselves, by their index, and where they do."""
        return {index: fault for index, (_, fault) in enumerate(self._film.frames()) if fault}

    def plot(self, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws the outlines of all frames, with the arguments of `Result.plot`."""
        return draw(self.frames, ax, "edgecolor", style)

    def __repr__(self) -> str:
        return f"<starcut.Morph: {len(self._film.frames())} frames through {self.pair[0].count} pieces>"

    def _render(self, format: str, *, warns: bool = True) -> str:
        text, warnings = self._film.render(format)
        if warns:
            report({"warnings": [(0, "", warning) for warning in warnings], "errors": []})
        return text


def _pair(records: _native.Records) -> tuple[Result, Result]:
    a, b = records.split()
    return Result(a), Result(b)


def _both(a: Geometry, b: Geometry) -> list[Source]:
    def only(name: str, value: Geometry) -> Source:
        given, _ = sources(value)
        if len(given) != 1:
            raise GeometryError(f"{name}: expected one polygon, found {len(given)}")
        return given[0]

    return [only("a", a), only("b", b)]


def compatible(
    a: Geometry,
    b: Geometry,
    *,
    steiner: Literal["anywhere", "none"] = "anywhere",
    align: bool = False,
    **options: Unpack[PairOptions],
) -> tuple[Result, Result]:
    """Cuts two polygons without holes into star-shaped pieces that correspond corner by corner.

    Args:
        a: One polygon, in any form that `star` takes.
        b: The other. Its corner i corresponds to corner i of `a`, counted counter-clockwise from the first.
        steiner: Where the corners of pieces may lie. Steiner points are used only if they are needed.
        align: Adds points on the edges and chooses which correspond, so the corner counts may differ.
        **options: The `Options`, but for `errors` and `certificate`.

    Raises:
        GeometryError: If a polygon is invalid or has holes, or the corner counts differ.
        NoPartitionError: If there is none without Steiner points, and they are ruled out.
    """
    records, remarks = _native.compatible(
        _both(a, b), keywords("compatible", a, {**options, "steiner": steiner, "align": align})
    )
    report(remarks, "ab".__getitem__)
    assert records is not None
    return _pair(records)


def morph(
    a: Geometry,
    b: Geometry,
    *,
    frames: int | None = None,
    align: bool = False,
    **options: Unpack[PairOptions],
) -> Morph:
    """Blends `a` into `b` through their `compatible` pieces. A warning names frames that cross themselves.

    Args:
        a: One polygon without holes, in any form that `star` takes.
        b: The other. Corner i of `a` goes to its corner i.
        frames: How many, with the first and the last; from 2 to 1000. The default is 25.
        align: Chooses which points correspond. That is done anyway if the corner counts differ.
        **options: The `Options`, but for `errors` and `certificate`.
    """
    parts, remarks = _native.morph(
        _both(a, b), keywords("morph", a, {**options, "frames": frames, "align": align})
    )
    report(remarks, "ab".__getitem__)
    assert parts is not None
    blend = Morph(*parts)
    if faults := blend.faults:
        warn(f"frames {', '.join(map(str, faults))} cross themselves; see .faults")
    return blend
