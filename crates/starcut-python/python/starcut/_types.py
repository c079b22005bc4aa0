"""The types of arguments."""

import os
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import IO, Any, Literal, Protocol, TypeAlias, TypedDict

import numpy as np


class HasGeoInterface(Protocol):
    @property
    def __geo_interface__(self) -> Any: ...


Number: TypeAlias = float | Fraction | Decimal | str | np.integer[Any] | np.floating[Any]
Geometry: TypeAlias = HasGeoInterface | Mapping[str, Any] | Iterable[Any] | None
ExactPoint: TypeAlias = tuple[Fraction, Fraction]
Path: TypeAlias = str | os.PathLike[str]
File: TypeAlias = Path | bytes | IO[bytes] | IO[str]

Minimize: TypeAlias = Literal["count", "ink"]
Errors: TypeAlias = Literal["raise", "skip"]
Format: TypeAlias = Literal["json", "geojson", "wkt", "svg", "dxf", "html"]
DecimalMark: TypeAlias = Literal["point", "comma"]


class Limits(TypedDict, total=False):
    time_limit: float | None
    memory_limit: float | None
    threads: int | None


class PairOptions(Limits, total=False):
    repair: bool
    simplify: Number | None
    lon_lat: bool | None


class Options(PairOptions, total=False):
    """The keywords that every kind of piece takes.

    Attributes:
        time_limit: Seconds of search for each polygon, 10 by default; `None` for no limit. At a limit the
            result is the best partition so far, with its lower bound.
        memory_limit: Mebibytes that the search for one polygon may allocate, 2048 by default; or `None`.
        threads: How many threads may compute at a time. The default is all cores.
        repair: Splits rings that cross or touch themselves into valid polygons, with a warning.
        simplify: First drops corners, so that the outline moves by at most this distance and stays valid.
        lon_lat: Coordinates are degrees on WGS 84, and areas, sizes and lengths are metres on the ground. A
            geographic CRS implies it where those matter.
        errors: With "skip", a bad polygon is left out with a `SkippedWarning`. The default is "raise".
        certificate: Adds a proof of the lower bound, which `verify` checks.
    """

    errors: Errors
    certificate: bool
