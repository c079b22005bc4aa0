"""The forms in which a polygon may come."""

from decimal import Decimal
from fractions import Fraction
from types import SimpleNamespace

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely
from samples import BOW_TIE, LETTER_U, RING, L, U, assert_tiles

import starcut

NAN = float("nan")
FEATURE = {"type": "Feature", "properties": {"name": "U", "height": NAN}, "geometry": U.__geo_interface__}


@pytest.mark.parametrize(
    "polygon",
    [
        U,
        U.exterior,
        U.reverse(),
        U.__geo_interface__,
        SimpleNamespace(__geo_interface__=FEATURE),
        geopandas.GeoSeries([U]),
        shapely.MultiPolygon([U]),
        shapely.GeometryCollection([U, shapely.Polygon()]),
        LETTER_U,
        [LETTER_U],
        [None, U],
        U.exterior.coords,
        shapely.points(LETTER_U),
        np.array(LETTER_U, dtype=np.uint8),
        np.asfortranarray(LETTER_U, dtype=np.float32),
        pd.DataFrame(LETTER_U, columns=["x", "y"]),
        list(np.array(LETTER_U)),
    ],
)
def test_every_form_gives_the_same_pieces(polygon):
    result = starcut.convex(polygon)
    assert result.count == 3
    assert_tiles(result.pieces, U)


def test_a_list_of_rings_has_holes():
    assert_tiles(starcut.convex([RING.exterior.coords, np.array(RING.interiors[0].coords)]).pieces, RING)


def test_a_feature_keeps_its_properties():
    assert starcut.convex(FEATURE).__geo_interface__["features"][0]["properties"]["name"] == "U"


def test_exact_numbers_stay_exact():
    ring = [(0, 0), (10**30 + 1, Fraction(1, 3)), (Decimal("0.10000000000000000001"), 10**30)]
    assert starcut.convex(ring).exact_pieces[0].ring == [tuple(map(Fraction, point)) for point in ring]


@pytest.mark.parametrize("form", [list, np.array, shapely.Polygon])
def test_a_float_means_the_decimal_that_is_printed(form):
    # In binary, the second corner would be reflex.
    ring = [(0.0, 0.0), (0.3, 0.1), (0.9, 0.3), (0.0, 1.0)]
    assert Fraction(0.3) * Fraction(0.3) < Fraction(0.1) * Fraction(0.9)
    result = starcut.convex(form(ring))
    assert result.count == 1
    assert (Fraction(9, 10), Fraction(3, 10)) in result.exact_pieces[0].ring


@pytest.mark.parametrize(
    "nothing", [None, [], shapely.Polygon(), shapely.GeometryCollection(), np.empty((0, 2))]
)
def test_nothing_has_no_pieces(nothing):
    result = starcut.star(nothing)
    assert (result.count, result.optimal, result.pieces, result.centers.shape) == (0, True, [], (0, 2))


def test_parts_are_cut_one_by_one():
    result = starcut.convex(shapely.MultiPolygon([U, L]))
    assert (result.count, result.lower_bound, [part.count for part in result.parts]) == (5, 5, [3, 2])
    assert result.neighbours[3:] == [[4], [3]]
    assert_tiles(result.pieces, U | L)
    with pytest.raises(AttributeError, match=r"see \.parts"):
        _ = result.proof


@pytest.mark.parametrize(
    ("polygon", "words"),
    [
        (shapely.force_3d(U, 5), "skipped the Z or M values"),
        (shapely.GeometryCollection([U, shapely.Point(0, 0)]), "skipped a point"),
    ],
)
def test_what_is_passed_over_is_named_at_the_callers_line(polygon, words):
    with pytest.warns(starcut.StarcutWarning, match=words) as caught:
        assert starcut.convex(polygon).count == 3
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("polygon", "words"),
    [
        (BOW_TIE, r"^edge 0 crosses edge 2 at \(2, 1\); repair=True may mend it"),
        (shapely.MultiPolygon([L, BOW_TIE]), "^polygon 2: edge 0 crosses"),
        ([U, BOW_TIE], "^geometry 1: edge 0 crosses"),
        ([(0, 0), (1, 0), (1, NAN)], r"^at \[2\]\[1\]: `NaN` is not a finite number"),
        ([(0, 0), (1,), (1, 1)], r"^at \[1\]: a point needs 2 coordinates"),
        (shapely.Polygon(U.exterior, [[(1, 1), (2, 1), (np.inf, 2)]]), "^corner 2 of hole 1: `inf`"),
        ([(0, 0), (1, 0)], "at least 3 distinct corners"),
        (shapely.LineString(LETTER_U), "a LineString is no polygon"),
        ({"type": "Circle"}, "GeoJSON type"),
    ],
)
def test_bad_geometry_says_where(polygon, words):
    with pytest.raises(ValueError, match=words) as caught:
        starcut.star(polygon)
    assert caught.type is starcut.GeometryError


def test_lists_without_end_are_refused():
    endless = []
    endless.append(endless)
    with pytest.raises(starcut.GeometryError, match="no coordinates"):
        starcut.star(endless)


@pytest.mark.parametrize("other", [5, object(), U.wkt])
def test_other_types_are_refused(other):
    with pytest.raises(TypeError, match="expected a polygon"):
        starcut.star(other)


def test_a_bad_polygon_may_be_repaired_or_skipped():
    with pytest.warns(starcut.StarcutWarning, match="the repair"):
        assert_tiles(starcut.convex(BOW_TIE, repair=True).pieces, shapely.make_valid(BOW_TIE))
    with pytest.warns(starcut.SkippedWarning, match="geometry 0: edge 0"):
        assert starcut.convex([BOW_TIE, L], errors="skip").count == 2


def test_a_piece_that_collapses_in_rounding_is_empty():
    result = starcut.convex([(1, 1), (2, 1), (2, 1 + Fraction(1, 10**30))])
    with pytest.warns(starcut.StarcutWarning, match="piece 0"):
        assert [piece.is_empty for piece in result.pieces] == [True]
