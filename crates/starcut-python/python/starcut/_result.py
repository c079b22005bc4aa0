"""What the functions that cut return."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely
from numpy.typing import NDArray

from . import _native
from ._output import Writable
from ._plot import draw
from ._remarks import report
from ._table import Table
from ._types import ExactPoint

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def exact_points(points: Iterable[list[str]]) -> list[ExactPoint]:
    return [(Fraction(x), Fraction(y)) for x, y in points]


@dataclass(frozen=True)
class ExactPiece:
    """A piece in fractions. Its rings do not repeat their first point.

    Attributes:
        ring: The corners, counter-clockwise.
        holes: Clockwise rings. Only `area` and `small` make any.
        center: A point that sees all of a star-shaped piece, or the center of its disk.
        direction: That in which it is monotone, or that of a side of its square. It may have any length.
    """

    ring: list[ExactPoint]
    holes: list[list[ExactPoint]]
    center: ExactPoint | None
    direction: ExactPoint | None


class Result(Writable):
    """The pieces of a geometry, which have passed an exact check.

    A geometry may hold any number of polygons. Counts and pieces are those of all together, and `parts` has
    a result for each. Results can be compared and pickled.
    """

    def __init__(self, records: _native.Records) -> None:
        self._records = records

    @property
    def count(self) -> int:
        """The number of pieces."""
        return sum(count for count, _, _ in self._records.claims())

    @property
    def lower_bound(self) -> int:
        """No such partition has fewer pieces."""
        return sum(bound for _, bound, _ in self._records.claims())

    @property
    def optimal(self) -> bool:
        """Whether the count, or the ink if that is minimised, is proven minimum."""
        return all(optimal for _, _, optimal in self._records.claims())

    @property
    def pieces(self) -> list[shapely.Polygon]:
        """The `count` pieces, rounded to doubles so that each is valid and no gap opens between them.

        One that collapses in rounding is empty, and one that falls apart or touches itself is a MultiPolygon.
        """
        return list(self._table.pieces)

    @property
    def centers(self) -> NDArray[np.float64] | None:
        """An (n, 2) array for star-shaped pieces and for `fit="disk"`, and `None` for other pieces."""
        return self._table.marks.copy() if self._records.marks()[0] else None

    @property
    def directions(self) -> NDArray[np.float64] | None:
        """An (n, 2) array of unit vectors for monotone pieces and for `fit="square"`, and else `None`."""
        return self._table.marks.copy() if self._records.marks()[1] else None

    @property
    def shares(self) -> NDArray[np.int64] | None:
        """With `per="feature"`, for each piece the share that it is part of, from 0; and else `None`."""
        return self._table.shares.copy() if len(self._table.shares) == self.count else None

    @property
    def exact_pieces(self) -> list[ExactPiece]:
        """The pieces in fractions."""

        def exact(piece: dict[str, Any]) -> ExactPiece:
            marks = (
                exact_points([piece[key]])[0] if key in piece else None for key in ("center", "direction")
            )
            return ExactPiece(
                exact_points(piece["ring"]), list(map(exact_points, piece.get("holes", []))), *marks
            )

        return [exact(piece) for entry in self._entries() for piece in entry["pieces"]]

    @property
    def neighbours(self) -> list[list[int]]:
        """For each piece, the indices of those that share more than a point with it."""
        return [
            [start + other["piece"] for other in piece.get("neighbours", [])]
            for start, entry in self._placed_entries()
            for piece in entry["pieces"]
        ]

    @property
    def polygon(self) -> shapely.Polygon | shapely.MultiPolygon:
        """What was cut, rounded to doubles. It differs from the input after `repair` or `simplify`."""
        polygons: list[Any] = [shapely.from_wkb(wkb) for wkb in self._records.polygons()]
        return polygons[0] if len(polygons) == 1 else shapely.MultiPolygon(polygons)

    @property
    def parts(self) -> list[Result]:
        """A result for each polygon."""
        return list(map(Result, self._records.split()))

    @property
    def ink(self) -> float | None:
        """The total length of the cuts if that is minimised, and else `None`."""
        lengths = [entry.get("ink") for entry in self._entries()]
        return None if None in lengths or not lengths else float(sum(filter(None, lengths)))

    @property
    def thinnest(self) -> tuple[int, float] | None:
        """For star-shaped and convex pieces: the index of the thinnest, and its width to 6 digits."""
        found = [(start, entry["thinnest"]) for start, entry in self._placed_entries() if "thinnest" in entry]
        pairs = [(start + one["piece"], float(one["width"])) for start, one in found]
        return min(pairs, key=lambda pair: pair[1], default=None)

    @property
    def proof(self) -> str | None:
        """The name of the argument that makes it `optimal`. With several polygons, ask the `parts`."""
        proof: str | None = self._field("proof")
        return proof

    @property
    def certificate(self) -> dict[str, Any] | None:
        """What `certificate=True` has added, as in the JSON. With several polygons, ask the `parts`."""
        certificate: dict[str, Any] | None = self._field("certificate")
        return certificate

    def to_dict(self) -> dict[str, Any]:
        """The JSON result, parsed. It has every field, such as tripods and shared edges."""
        parsed: dict[str, Any] = json.loads(self.to_json())
        return parsed

    def plot(self, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws the pieces and their centers with matplotlib, and returns the axes.

        Args:
            ax: Where to draw. The default is a new figure.
            **style: Properties of a matplotlib collection, such as `facecolor` or `linewidth`.
        """
        ax = draw(self.pieces, ax, "facecolor", style)
        if (centers := self.centers) is not None:
            ax.scatter(centers[:, 0], centers[:, 1], marker="*", color="0.2", zorder=3)
        return ax

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        collection: dict[str, Any] = json.loads(self.to_geojson())
        return collection

    def __eq__(self, other: object) -> bool:
        return self._records == other._records if isinstance(other, Result) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(self._records.claims()))

    def __reduce__(self) -> tuple[type[Result], tuple[_native.Records]]:
        return Result, (self._records,)

    def __repr__(self) -> str:
        polygons = len(self._records.claims())
        if polygons == 1:
            return f"<starcut.Result: {self._records.describe()[0]}>"
        bound = "all optimal" if self.optimal else f"lower bound {self.lower_bound}"
        return f"<starcut.Result: {polygons} polygons in {self.count} pieces, {bound}>"

    def _repr_svg_(self) -> str | None:
        # A larger picture would choke a notebook, which then shows the text.
        return super()._repr_svg_() if 0 < self.count <= 20_000 else None

    @cached_property
    def _table(self) -> Table:
        columns, remarks = self._records.tabulate()
        report(remarks)
        return Table(*columns)

    def _render(self, format: str, *, warns: bool = True) -> str:
        text, remarks = self._records.render(format)
        if warns:
            report(remarks)
        return text

    def _entries(self) -> list[dict[str, Any]]:
        entries: list[dict[str, Any]] = self.to_dict()["results"]
        return entries

    def _placed_entries(self) -> Iterable[tuple[int, dict[str, Any]]]:
        """Each with the index of its first piece among all."""
        entries = self._entries()
        return zip(accumulate((entry["count"] for entry in entries), initial=0), entries, strict=False)

    def _field(self, key: str) -> Any:
        entries = self._entries()
        if len(entries) > 1:
            raise AttributeError(f"each of the {len(entries)} polygons has its own {key}; see .parts")
        return entries[0].get(key) if entries else None
