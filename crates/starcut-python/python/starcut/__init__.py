"""Cuts polygons into the fewest simple pieces, exactly, and proves it.

>>> import starcut
>>> letter_u = [(0, 0), (9, 0), (9, 9), (6, 9), (6, 3), (3, 3), (3, 9), (0, 9)]
>>> result = starcut.star(letter_u)
>>> result.count, result.optimal
(2, True)

`star`, `convex`, `spiral`, `monotone`, `uniform`, `area` and `small` cut a polygon, and `partition` does any
of them for each row of a GeoDataFrame. `compatible` and `morph` take two polygons. `read` and `write` handle
files, and `verify` checks a result again.
"""

from . import _native
from ._errors import (
    FormatError,
    GeometryError,
    InternalError,
    NoPartitionError,
    SkippedWarning,
    StarcutError,
    StarcutWarning,
    VerificationError,
)
from ._files import Verification, read, read_points, read_results, verify, write
from ._frame import partition
from ._kinds import Estimate, area, convex, monotone, small, spiral, star, uniform
from ._pairs import Morph, compatible, morph
from ._result import ExactPiece, Result
from ._shape import Shape
from ._types import Options

__version__: str = _native.VERSION

__all__ = [
    "Estimate",
    "ExactPiece",
    "FormatError",
    "GeometryError",
    "InternalError",
    "Morph",
    "NoPartitionError",
    "Options",
    "Result",
    "Shape",
    "SkippedWarning",
    "StarcutError",
    "StarcutWarning",
    "Verification",
    "VerificationError",
    "area",
    "compatible",
    "convex",
    "monotone",
    "morph",
    "partition",
    "read",
    "read_points",
    "read_results",
    "small",
    "spiral",
    "star",
    "uniform",
    "verify",
    "write",
]
