"""Longitudes and latitudes, and the islands of a feature."""

import json
import pickle

import geopandas
import numpy as np
import pyproj
import pytest
import shapely
from samples import BOW_TIE, L, U

import starcut

STRIP = shapely.box(20, 10, 21, 70)
ISLANDS = shapely.MultiPolygon([shapely.box(0, 0, 3, 1), shapely.box(5, 0, 6, 1)])


def on_the_ground(pieces):
    geodesy = pyproj.Geod(ellps="WGS84")
    return np.array([geodesy.geometry_area_perimeter(piece.segmentize(0.01))[0] for piece in pieces])


def test_a_geographic_crs_implies_lon_lat():
    series = geopandas.GeoSeries([STRIP], crs=4326)
    for pieces in (
        starcut.partition(series, "area", parts=3).geometry,
        starcut.area(series, parts=3).pieces,
        starcut.area(STRIP, parts=3, lon_lat=True).pieces,
    ):
        assert on_the_ground(pieces) == pytest.approx([on_the_ground([STRIP])[0] / 3] * 3, rel=1e-3)
    assert shapely.area(
        starcut.partition(series, "area", parts=3, lon_lat=False).geometry.array
    ) == pytest.approx(20)


def test_sizes_and_distances_are_then_in_metres():
    field = geopandas.GeoSeries([shapely.Point(25, 60).buffer(0.001)], crs=4326)
    assert 2 < len(starcut.partition(field, "small", fit="disk", size=50)) < 30
    assert 2 < starcut.small(field, fit="disk", size=50, estimate=True).lower_bound < 30
    assert 8 < starcut.partition(field, "convex", simplify=1).count_coordinates().iloc[0] < 40


def test_what_cannot_be_measured_is_refused():
    with pytest.raises(ValueError, match="an engine takes coordinates in a plane"):
        starcut.partition(geopandas.GeoSeries([U], crs=4326), "convex", engine="box2d")
    with pytest.raises(ValueError, match="cannot measure on the ground in NTF"):
        starcut.partition(geopandas.GeoSeries([U], crs=4807), "area", parts=2)
    with pytest.raises(starcut.GeometryError, match=r"row 0: .*lon_lat=False"):
        starcut.partition(geopandas.GeoSeries([shapely.box(0, 0, 500, 500)], crs=4326), "area", parts=2)


def test_a_ring_may_cross_the_antimeridian():
    ring = [[179, 0], [-179, 0], [-179, 1], [179, 1]]
    for form in (ring, shapely.Polygon(ring), starcut.read(json.dumps(ring).encode(), lon_lat=True)):
        assert starcut.area(form, parts=2, lon_lat=True).polygon.bounds == (179, 0, 181, 1)
    assert starcut.star(ring, centers=[(-179.5, 0.5)], lon_lat=True).centers.tolist() == [[180.5, 0.5]]


def test_a_file_in_degrees_is_not_measured_in_the_plane_without_a_word():
    shapes = pickle.loads(pickle.dumps(starcut.read(shapely.to_geojson(STRIP).encode())))
    with pytest.warns(starcut.StarcutWarning, match="lon_lat=True measures in metres"):
        starcut.area(shapes, parts=2)
    assert starcut.area(shapes, parts=2, lon_lat=False).count == 2


def test_the_islands_of_a_feature_are_shared_out_together():
    shapes = pickle.loads(pickle.dumps(starcut.read(f"{ISLANDS.wkt}\n{L.wkt}".encode())))
    for form in ([ISLANDS, L], shapes):
        result = starcut.area(form, parts=2, per="feature")
        areas = shapely.area(result.pieces)
        assert np.bincount(result.shares[:3], areas[:3]) == pytest.approx([2, 2])
        assert result.shares[3:].tolist() == [0, 1]
        assert starcut.verify(result).checked
    apart = starcut.area(ISLANDS, parts=2)
    assert (apart.count, apart.shares) == (4, None)


def test_a_frame_has_a_column_for_the_share():
    series = geopandas.GeoSeries([ISLANDS, shapely.MultiPolygon([U, BOW_TIE]), ISLANDS])
    with pytest.warns(starcut.SkippedWarning, match="row 1: polygon 2: edge 0"):
        pieces = starcut.partition(series, "area", parts=2, per="feature", errors="skip")
    assert pieces.area.groupby([pieces.index, pieces["share"]]).sum().tolist() == pytest.approx([2] * 4)
    assert starcut.partition(series[:0], "area", parts=2, per="feature").dtypes.equals(pieces.dtypes)
