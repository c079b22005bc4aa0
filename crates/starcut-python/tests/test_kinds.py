"""Each kind of piece with its options, and what a result tells."""

import pickle
from fractions import Fraction

import numpy as np
import pytest
import shapely
from matplotlib.figure import Figure
from samples import LETTER_T, LETTER_U, RING, L, U, assert_tiles

import starcut


def test_star_pieces_are_seen_from_their_centers():
    result = starcut.star(U, time_limit=10)
    assert (result.count, result.lower_bound, result.optimal, result.proof) == (2, 2, True, "boundary-bound")
    assert (result.centers.shape, result.directions, result.ink) == ((2, 2), None, None)
    assert result.neighbours == [[1], [0]]
    assert result.polygon.equals(U)
    assert "2 star-shaped pieces" in repr(result)
    for piece, center in zip(result.pieces, result.centers, strict=True):
        assert all(piece.covers(shapely.LineString([center, corner])) for corner in piece.exterior.coords)


@pytest.mark.parametrize(
    ("kind", "options", "count", "fields"),
    [
        ("star", {"steiner": "none"}, 2, {"steiner": "none"}),
        ("star", {"fast": True}, 2, {}),
        ("star", {"minimize": "ink"}, 2, {"minimize": "ink"}),
        ("convex", {"max_vertices": np.int64(3)}, 6, {"max_vertices": 3}),
        ("convex", {"fast": True}, 3, {}),
        ("spiral", {}, 1, {}),
        ("monotone", {"minimize": "ink"}, 1, {"minimize": "ink"}),
        (
            "uniform",
            {"direction": (0, 1), "steiner": "boundary"},
            2,
            {"direction": ["0", "1"], "steiner": "boundary"},
        ),
        ("area", {"parts": 5, "fast": True}, 5, {"parts": 5}),
        ("area", {"shares": np.array([0.1, 0.2])}, 2, {"shares": ["0.1", "0.2"]}),
        ("area", {"max_area": Fraction(63, 4)}, 4, {"max_area": "15.75"}),
        ("small", {"fit": "disk", "size": 7}, 1, {"fit": "disk", "size": "7"}),
    ],
)
def test_options_reach_the_solver(kind, options, count, fields):
    result = getattr(starcut, kind)(U, **options)
    [entry] = result.to_dict()["results"]
    assert entry.items() >= {"problem": kind, "count": count, **fields}.items()
    assert_tiles(result.pieces, U)


def test_the_thinnest_piece_is_counted_among_all_parts():
    assert starcut.convex([U, shapely.box(20, 0, 30, 0.5)]).thinnest == (3, 0.5)
    assert starcut.spiral(U).thinnest is None


def test_simplifying_keeps_its_distance():
    ragged = shapely.Point(0, 0).buffer(10) - shapely.Point(10, 0).buffer(5)
    result = starcut.convex(ragged, simplify=0.5)
    assert result.count < starcut.convex(ragged).count
    assert 0 < result.polygon.exterior.hausdorff_distance(ragged.exterior) <= 0.5
    assert_tiles(result.pieces, result.polygon)
    assert len(starcut.morph(ragged, ragged, simplify=0.5).frames[0].exterior.coords) < 40


def test_pieces_for_an_engine_have_few_corners_and_losses_are_named():
    wheel = shapely.Point(0, 0).buffer(150, quad_segs=60)
    result = starcut.convex(wheel, engine="box2d", units_per_metre=100)
    assert max(len(piece.exterior.coords) - 1 for piece in result.pieces) <= 8
    assert result.polygon.exterior.hausdorff_distance(wheel.exterior) <= 4
    assert starcut.verify(result).checked
    with pytest.warns(starcut.StarcutWarning, match="too thin"):
        starcut.convex(shapely.box(0, 0, 1, 1) | shapely.box(1, 0.5, 2, 0.501), engine="box2d")


def test_directions_are_unit_vectors():
    result = starcut.uniform(U, direction=(0, 5))
    assert result.directions.tolist() == [[0, 1]] * result.count
    assert result.centers is None


def test_areas_are_exact_in_fractions():
    def area(ring):
        return sum(x * v - y * u for (x, y), (u, v) in zip(ring, ring[1:] + ring[:1], strict=True)) / 2

    assert [area(piece.ring) for piece in starcut.area(U, parts=11).exact_pieces] == [Fraction(63, 11)] * 11


def test_pieces_may_keep_holes():
    result = starcut.area(RING, parts=1, keep_holes=True)
    assert (len(result.pieces[0].interiors), len(result.exact_pieces[0].holes)) == (1, 1)


def test_an_estimate_bounds_the_count():
    bounds = starcut.small([U, L], fit="aligned-square", size=1, estimate=True)
    assert (
        bounds.lower_bound <= starcut.small([U, L], fit="aligned-square", size=1).count <= bounds.upper_bound
    )
    assert starcut.small(RING, fit="disk", size=1, estimate=True).upper_bound is None


@pytest.mark.parametrize("form", [list, np.array, shapely.MultiPoint, shapely.points])
def test_given_centers_are_shared_out(form):
    lamps = [(1, 1), (8, 1), (20.5, 0.5)]
    assert sorted(map(tuple, starcut.star([U, L], centers=form(lamps)).centers)) == lamps


def test_centers_that_do_not_see_all_are_refused():
    with pytest.raises(starcut.NoPartitionError, match="sees"):
        starcut.star(U, centers=[(8, 1)])


@pytest.mark.parametrize(
    ("kind", "options", "error", "words"),
    [
        (
            "star",
            {"max_vertices": 4},
            TypeError,
            r"star\(\) got an unexpected keyword argument 'max_vertices'",
        ),
        ("star", {"steiner": "boundary"}, ValueError, "steiner must be 'anywhere' or 'none', not 'boundary'"),
        ("star", {"fast": True, "minimize": "ink"}, ValueError, "cannot minimise ink"),
        ("star", {"fast": "no"}, ValueError, "fast must be True or False"),
        ("star", {"centers": [(1, 1)], "fast": True}, ValueError, "given centers"),
        ("star", {"centers": [(1, float("nan"))]}, starcut.GeometryError, r"centers: at \[0\]\[1\]"),
        ("star", {"time_limit": -1}, ValueError, "time_limit must be a number of seconds"),
        ("star", {"memory_limit": float("nan")}, ValueError, "memory_limit"),
        ("star", {"threads": 0}, ValueError, "threads"),
        ("convex", {"max_vertices": 2}, ValueError, "at least 3, not 2"),
        ("convex", {"engine": "havok"}, ValueError, "engine must be 'box2d'"),
        ("convex", {"units_per_metre": 32}, ValueError, "for an engine"),
        ("spiral", {"simplify": -1}, ValueError, "simplify must be a number of at least 0"),
        ("uniform", {"direction": (0, 0)}, ValueError, "direction"),
        ("area", {}, TypeError, "exactly one of parts, shares and max_area"),
        ("area", {"shares": "12"}, ValueError, "shares must be a list"),
        ("area", {"max_area": 1e-30}, starcut.NoPartitionError, "the limit is"),
        ("small", {"fit": "disk", "size": 0}, ValueError, "size must be a number above 0"),
    ],
)
def test_wrong_options_are_named(kind, options, error, words):
    with pytest.raises(error, match=words):
        getattr(starcut, kind)(U, **options)


def test_compatible_pieces_correspond():
    a, b = starcut.compatible(U, LETTER_T)
    assert [len(piece.ring) for piece in a.exact_pieces] == [len(piece.ring) for piece in b.exact_pieces]
    assert "It is B of a pair" in " ".join(starcut.verify([a, b]).checked)
    with pytest.raises(starcut.VerificationError, match="needs its partner"):
        starcut.verify(a)
    with pytest.raises(starcut.GeometryError, match="align=True"):
        starcut.compatible(U, L)
    assert_tiles(starcut.compatible(U, L, align=True)[1].pieces, L)
    with pytest.raises(starcut.GeometryError, match="b: expected one polygon, found 2"):
        starcut.compatible(U, U | L)
    with pytest.warns(starcut.StarcutWarning, match="a: it alone runs clockwise"):
        starcut.compatible(LETTER_U[::-1], LETTER_T)


def test_a_morph_runs_from_one_polygon_to_the_other():
    blend = pickle.loads(pickle.dumps(starcut.morph(U, L, frames=5)))
    assert (len(blend.frames), blend.aligned, blend.faults) == (5, True, {})
    assert_tiles(blend.frames[:1], U)
    assert_tiles(blend.frames[-1:], L)
    assert blend.to_wkt().count("POLYGON") == 5
    assert "<animate" in blend._repr_svg_()
    assert len(blend.plot(Figure().subplots()).collections[0].get_paths()) == 5


def test_results_and_errors_can_be_pickled():
    result = starcut.star([U, RING], certificate=True)
    copy = pickle.loads(pickle.dumps(result))
    assert (copy, copy.to_json(), copy.pieces) == (result, result.to_json(), result.pieces)
    assert copy != starcut.star(U)

    warning = pickle.loads(
        pickle.dumps(starcut.SkippedWarning("one", [("key", starcut.GeometryError("why"))]))
    )
    [(key, error)] = warning.errors
    assert (str(warning), key, type(error), str(error)) == ("one", "key", starcut.GeometryError, "why")


def test_a_result_draws_itself():
    result = starcut.star(U)
    assert "2 star-shaped pieces" in result._repr_svg_()
    pieces, centers = result.plot(Figure().subplots(), ec="red").collections
    assert len(pieces.get_paths()) == 2
    assert pieces.get_edgecolor().tolist() == [[1, 0, 0, 1]]
    assert centers.get_offsets().tolist() == result.centers.tolist()
