"""Options as the native module takes them, with what a CRS implies."""

import math
import os
from collections.abc import Mapping
from typing import Any

from ._sources import to_json

_EQUATORIAL_RADIUS = 6_378_137


def keywords(kind: str, geometry: object, options: Mapping[str, Any]) -> dict[str, Any]:
    given = dict(options)
    if given.get("centers") is not None:
        if isinstance(given["centers"], str | bytes | os.PathLike):
            raise TypeError("centers must be points; starcut.read_points() takes files")
        given["centers"] = to_json(given["centers"])
    if given.get("lon_lat") is None and _has_measures(kind, given) and _is_in_degrees(geometry):
        given["lon_lat"] = True
    return given


def _has_measures(kind: str, options: Mapping[str, Any]) -> bool:
    has_length = any(options.get(key) is not None for key in ("simplify", "engine"))
    return kind in ("area", "small") or has_length or options.get("minimize") == "ink"


def _is_in_degrees(geometry: object) -> bool:
    crs: Any = getattr(geometry, "crs", None)
    if not getattr(crs, "is_geographic", False):
        return False
    has_degrees = math.isclose(crs.axis_info[0].unit_conversion_factor, math.radians(1))
    is_on_earth = math.isclose(crs.ellipsoid.semi_major_metre, _EQUATORIAL_RADIUS, rel_tol=0.002)
    # A CRS that is derived from a geographic one has its poles elsewhere.
    if not has_degrees or not is_on_earth or crs.is_derived:
        raise ValueError(f"cannot measure on the ground in {crs.name}; use to_crs(), or give lon_lat=False")
    return True
