"""A function for each kind of piece. The native module judges the keywords."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, TypeAlias, Unpack, overload

from . import _native
from ._keywords import keywords
from ._remarks import report
from ._result import Result
from ._sources import sources
from ._types import Geometry, Minimize, Number, Options

Fit: TypeAlias = Literal["aligned-square", "square", "disk", "diameter", "geodesic", "perimeter"]


@dataclass(frozen=True)
class Estimate:
    """Bounds on the count of `small`, for all polygons of a geometry together.

    Attributes:
        lower_bound: No partition has fewer pieces.
        upper_bound: Given the time, `small` makes no more. It is `None` with holes, or if time ran out.
        expected: A guess at the count.
    """

    lower_bound: int
    upper_bound: int | None
    expected: int


def _cut(kind: str, polygon: Geometry, options: Mapping[str, Any], **own: object) -> Result:
    job = _native.Job(kind, keywords(kind, polygon, {**options, **own}), keeps_results=True)
    given, name = sources(polygon)
    records, remarks = job.cut(given)
    report(remarks, name, skips=job.skips)
    return Result(records)


def star(
    polygon: Geometry,
    *,
    steiner: Literal["anywhere", "none"] | None = None,
    centers: Geometry = None,
    minimize: Minimize = "count",
    fast: bool = False,
    **options: Unpack[Options],
) -> Result:
    """Cuts a polygon into the fewest star-shaped pieces: in each, one point sees all.

    Args:
        polygon: A shapely geometry, anything with `__geo_interface__`, an (n, 2) array, a list of points or
            of rings, a `Shape`, or a list of geometries. It may have holes and several parts, or be empty or
            `None`. A float means the decimal that Python prints for it. Integers, `Fraction` and `Decimal`
            are exact.
        steiner: Where the corners of pieces may lie. The default is "anywhere", but "none" for the least ink.
        centers: Takes the centers from these points. It goes with none of the other three.
        minimize: The "count" of pieces, or the "ink", which is the total length of the cuts.
        fast: Settles for few pieces, in near-linear time.
        **options: `time_limit` and the other `Options`.

    Raises:
        GeometryError: If a polygon is invalid.
        NoPartitionError: If the `centers` cannot serve it.
    """
    return _cut("star", polygon, options, steiner=steiner, centers=centers, minimize=minimize, fast=fast)


def convex(
    polygon: Geometry,
    *,
    max_vertices: int | None = None,
    engine: Literal["box2d"] | None = None,
    units_per_metre: Number | None = None,
    minimize: Minimize = "count",
    fast: bool = False,
    **options: Unpack[Options],
) -> Result:
    """Cuts a polygon into the fewest convex pieces, between its corners.

    Args:
        polygon: As for `star`.
        max_vertices: No piece has more corners. It is at least 3.
        engine: Gives pieces that this physics engine takes unchanged. The outline may move by 4 cm, and a
            warning says what was too thin to keep.
        units_per_metre: How many units of the input make a metre in the engine; 1 by default.
        minimize: The "count" of pieces, or the "ink", which is the total length of the cuts.
        fast: Settles for few pieces, in near-linear time.
        **options: `time_limit` and the other `Options`.
    """
    return _cut(
        "convex",
        polygon,
        options,
        max_vertices=max_vertices,
        engine=engine,
        units_per_metre=units_per_metre,
        minimize=minimize,
        fast=fast,
    )


def spiral(polygon: Geometry, *, minimize: Minimize = "count", **options: Unpack[Options]) -> Result:
    """Cuts a polygon into the fewest spirals: pieces whose reflex corners follow each other.

    The arguments are as for `convex`.
    """
    return _cut("spiral", polygon, options, minimize=minimize)


def monotone(polygon: Geometry, *, minimize: Minimize = "count", **options: Unpack[Options]) -> Result:
    """Cuts a polygon into the fewest monotone pieces, each in a direction of its own.

    The arguments are as for `convex`.
    """
    return _cut("monotone", polygon, options, minimize=minimize)


def uniform(
    polygon: Geometry,
    *,
    steiner: Literal["none", "boundary", "anywhere"] = "none",
    direction: Iterable[Number] | None = None,
    fast: bool = False,
    **options: Unpack[Options],
) -> Result:
    """Cuts a polygon into the fewest pieces that are monotone in one direction.

    Args:
        polygon: As for `star`.
        steiner: Where the corners of pieces may lie, besides at corners of the polygon.
        direction: A vector (dx, dy). Every line across it meets each piece in one interval. The default is
            the best one.
        fast: Settles for at most twice the fewest pieces.
        **options: `time_limit` and the other `Options`.
    """
    return _cut("uniform", polygon, options, steiner=steiner, direction=direction, fast=fast)


def area(
    polygon: Geometry,
    *,
    parts: int | None = None,
    shares: Iterable[Number] | None = None,
    max_area: Number | None = None,
    per: Literal["polygon", "feature"] = "polygon",
    keep_holes: bool = False,
    fast: bool = False,
    **options: Unpack[Options],
) -> Result:
    """Cuts a polygon into compact, connected pieces of exact areas.

    Give one of `parts`, `shares` and `max_area`.

    Args:
        polygon: As for `star`.
        parts: So many pieces of equal area.
        shares: A piece for each, in this order and in proportion to it.
        max_area: The fewest pieces of at most this area.
        per: With "feature", the parts of a multipolygon are shared out together. A share may then have pieces
            on several, and `Result.shares` tells whose each is.
        keep_holes: Lets pieces have holes, so that their borders need not wind through them.
        fast: Settles for long, thin pieces, in near-linear time.
        **options: `time_limit` and the other `Options`.
    """
    return _cut(
        "area",
        polygon,
        options,
        parts=parts,
        shares=shares,
        max_area=max_area,
        per=per,
        keep_holes=keep_holes,
        fast=fast,
    )


@overload
def small(
    polygon: Geometry, *, fit: Fit, size: Number, estimate: Literal[False] = False, **options: Unpack[Options]
) -> Result: ...
@overload
def small(
    polygon: Geometry, *, fit: Fit, size: Number, estimate: Literal[True], **options: Unpack[Options]
) -> Estimate: ...
def small(
    polygon: Geometry, *, fit: Fit, size: Number, estimate: bool = False, **options: Unpack[Options]
) -> Result | Estimate:
    """Cuts a polygon into few pieces of bounded size.

    Args:
        polygon: As for `star`.
        fit: What each piece must fit, or stay within.
        size: The side, the disk's radius, the diameter or the perimeter.
        estimate: Only bounds the count, without building the pieces.
        **options: `time_limit` and the other `Options`.
    """
    if not estimate:
        return _cut("small", polygon, options, fit=fit, size=size)
    job = _native.Job(
        "small", keywords("small", polygon, {**options, "fit": fit, "size": size}), keeps_results=False
    )
    given, name = sources(polygon)
    rows, remarks = job.estimate(given)
    report(remarks, name, skips=job.skips)
    least, most, expected = (int(sum(Fraction(row[at] or 0) for row in rows)) for at in range(3))
    return Estimate(least, most if all(row[1] for row in rows) else None, expected)
