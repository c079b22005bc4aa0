"""Reading, writing and verifying."""

import json
import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Unpack, cast

from . import _native
from ._errors import FormatError
from ._remarks import report, warn
from ._result import Result, exact_points
from ._shape import Shape
from ._types import DecimalMark, Errors, ExactPoint, File, Format, Limits, Number, Path


@dataclass(frozen=True)
class Verification:
    """What `verify` has established.

    Attributes:
        checked: A sentence for each property that was checked, and for each claim that was not.
        proven: Whether certificates show that every result is minimum.
    """

    checked: list[str]
    proven: bool


def _content(file: File) -> bytes:
    if isinstance(file, str | os.PathLike):
        with open(file, "rb") as stream:
            return stream.read()
    if not isinstance(file, bytes) and not hasattr(file, "read"):
        raise TypeError(f"expected a path, bytes or an open file, not {type(file).__name__}")
    content = file if isinstance(file, bytes) else file.read()
    return content.encode() if isinstance(content, str) else content


def read(
    file: File,
    *,
    repair: bool = False,
    errors: Errors = "raise",
    lon_lat: bool = False,
    tolerance: Number | None = None,
    layer: str | Iterable[str] | None = None,
    encoding: str | None = None,
    decimal_mark: DecimalMark | None = None,
) -> list[Shape]:
    """Reads the polygons of a map, a drawing, a mask or a table, in any format that the command line reads.

    Each part of a multipolygon is a shape of its own. The functions that cut take one shape or the list.

    Args:
        file: A path, an open file, or the content as bytes. The format is told from the content.
        repair: Splits rings that cross or touch themselves into valid polygons, with a warning.
        errors: With "skip", a bad polygon is left out with a `SkippedWarning`.
        lon_lat: Takes coordinates for degrees, so that rings may cross the antimeridian or circle a pole.
        tolerance: How far flattened curves may stray. The default follows the drawing's size.
        layer: Reads only this layer of a drawing, or these.
        encoding: The code page of a file that is not Unicode. The default is a guess.
        decimal_mark: That of a table whose numbers leave it open, as 1,234 does.

    Raises:
        FormatError: If the file is in no known format, is broken as a whole, or holds no polygon.
        GeometryError: If a polygon is invalid.
    """
    name = os.fsdecode(file) if isinstance(file, str | os.PathLike) else None
    options = {
        "repair": repair,
        "errors": errors,
        "lon_lat": lon_lat,
        "tolerance": tolerance,
        "layer": layer,
        "encoding": encoding,
        "decimal_mark": decimal_mark,
    }
    shapes, remarks, skips = _native.read_shapes(_content(file) if name is None else name, options)
    report(remarks, lambda _: name or "", skips=skips, key=lambda _: name)
    return list(map(Shape, shapes))


def read_points(
    file: File, *, encoding: str | None = None, decimal_mark: DecimalMark | None = None
) -> list[ExactPoint]:
    """Reads points for `star(centers=...)` from WKT, GeoJSON, JSON, a table or a result.

    The arguments are as for `read`.
    """
    points, warnings = _native.read_points(
        _content(file), {"encoding": encoding, "decimal_mark": decimal_mark}
    )
    for warning in warnings:
        warn(warning)
    return exact_points(json.loads(points))


def read_results(file: File) -> list[Result]:
    """Reads a JSON result, with a `Result` for each polygon. Only `verify` checks them.

    Args:
        file: A path, an open file, or the JSON itself.
    """
    is_json = isinstance(file, str) and file.lstrip().startswith("{")
    return Result(_native.Records(str(file).encode() if is_json else _content(file))).parts


def _joined(results: Result | Iterable[Result]) -> _native.Records:
    listed = [results] if isinstance(results, Result) else list(results)
    for result in listed:
        if not isinstance(result, Result):
            raise TypeError(f"expected results, not {type(result).__name__}")
    return _native.Records.join([result._records for result in listed])


def write(results: Result | Iterable[Result], path: Path, format: Format | None = None) -> None:
    """Writes any number of results to one file, as `Result.write` does for one."""
    Result(_joined(results)).write(path, format)


def verify(
    results: Result | Iterable[Result] | File, *, require_proof: bool = False, **limits: Unpack[Limits]
) -> Verification:
    """Checks results exactly, and derives their lower bounds again where they have certificates.

    Args:
        results: A result, several, or anything that `read_results` takes. Compatible ones come in pairs.
        require_proof: Fails unless each has a certificate that shows that it is minimum.
        **limits: `time_limit`, `memory_limit` and `threads`. A certificate has 600 seconds by default.

    Raises:
        VerificationError: If a result is not accepted.
        FormatError: If the file holds no results.
    """
    if isinstance(results, str | bytes | os.PathLike) or hasattr(results, "read"):
        records = _joined(read_results(cast(File, results)))
        if not records.claims():
            raise FormatError("there is no result to check")
    else:
        records = _joined(results)
    return Verification(*records.verify({"time_limit": 600, **limits, "require_proof": require_proof}))
