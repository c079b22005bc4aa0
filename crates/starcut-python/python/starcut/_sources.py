"""Python's geometries as WKB or JSON, which the readers of the command line take."""

import json
import os
from collections.abc import Callable, Iterable, Mapping

import numpy as np
import shapely

from . import _native
from ._errors import GeometryError
from ._shape import Shape

Source = bytes | _native.Shape | None

_SOLID = (shapely.Polygon, shapely.MultiPolygon, shapely.GeometryCollection)


def _plain(value: object) -> object:
    """What JSON holds in place of a value that it has no form for. Exact numbers become strings."""
    if hasattr(value, "__geo_interface__"):
        return value.__geo_interface__
    if isinstance(value, np.ndarray | np.generic) and not isinstance(value, np.longdouble):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    return list(value) if isinstance(value, Iterable) else str(value)


_encode = json.JSONEncoder(default=_plain, separators=(",", ":"), skipkeys=True).encode


def to_json(value: object) -> str:
    try:
        return _encode(value)
    except (RecursionError, ValueError) as error:
        raise GeometryError(f"these are no coordinates: {error}") from None


def _is_geometry(value: object) -> bool:
    return value is None or isinstance(value, shapely.Geometry | Shape) or _is_feature(value)


def _is_feature(value: object) -> bool:
    # Asking the class spares the work of a property.
    return hasattr(type(value), "__geo_interface__") or (isinstance(value, Mapping) and "type" in value)


def source(value: object) -> Source:
    """One geometry."""
    if value is None:
        return None
    if isinstance(value, Shape):
        return value._native
    if isinstance(value, shapely.LinearRing):
        value = shapely.Polygon(value)
    if isinstance(value, shapely.Geometry):
        if not isinstance(value, _SOLID) and not shapely.is_empty(value):
            raise GeometryError(f"a {type(value).__name__} is no polygon")
        return shapely.to_wkb(value)
    if isinstance(value, str | bytes | os.PathLike):
        raise TypeError(f"expected a polygon, not {type(value).__name__}; starcut.read() takes files")
    if not (isinstance(value, Iterable) or hasattr(value, "__geo_interface__")):
        raise TypeError(f"expected a polygon, not {type(value).__name__}")
    text = to_json(value)
    return None if text == "[]" else text.encode()


def sources(value: object) -> tuple[list[Source], Callable[[int], str]]:
    """A geometry or a list of them, and how messages name each."""
    if getattr(value, "ndim", None) == 2 and not _is_geometry(value):
        # A DataFrame would yield the names of its columns.
        value = np.asarray(value)
    is_plain = isinstance(value, str | bytes | Mapping) or (
        isinstance(value, np.ndarray) and value.dtype != object
    )
    if is_plain or _is_geometry(value) or not isinstance(value, Iterable):
        return [source(value)], lambda _: ""
    entries = list(value)
    if entries and all(isinstance(entry, shapely.Point) for entry in entries):
        return [source([point.coords[0] for point in entries])], lambda _: ""
    if not entries or not _is_geometry(next((entry for entry in entries if entry is not None), None)):
        return [source(entries)], lambda _: ""
    return list(map(source, entries)), lambda at: "" if isinstance(entries[at], Shape) else f"geometry {at}"
