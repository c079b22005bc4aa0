"""`partition`."""

import geopandas
import pandas as pd
import pytest
import shapely
from geopandas.testing import assert_geodataframe_equal
from samples import BOW_TIE, L, U, assert_tiles

import starcut

OURS = ["part", "piece", "count", "lower_bound", "optimal"]


def frame_of(*geometries, **more):
    return geopandas.GeoDataFrame(geometry=list(geometries), **more)


def test_pieces_have_the_index_columns_and_crs_of_their_rows():
    shapes = [U, None, shapely.MultiPolygon([L, U]), shapely.Polygon()]
    columns = {
        "use": pd.Categorical(list("abcd")),
        "outline": shapes,
        "gate": geopandas.points_from_xy([0] * 4, [1] * 4),
    }
    index = pd.MultiIndex.from_tuples([("x", 1), ("x", 2), ("x", 1), ("y", 1)], names=["street", "number"])
    frame = geopandas.GeoDataFrame(columns, index=index, geometry="outline", crs=3067)
    before = frame.copy()

    pieces = starcut.partition(frame, "convex", max_vertices=8)
    assert_geodataframe_equal(frame, before)
    assert list(pieces.columns) == ["use", "outline", "gate", *OURS]
    assert (pieces.geometry.name, pieces.crs, pieces.index.names) == ("outline", frame.crs, index.names)
    assert pieces.dtypes[:3].equals(frame.dtypes)
    assert (list(pieces.index), "".join(pieces["use"])) == ([("x", 1)] * 8, "aaaccccc")
    assert pieces["part"].tolist() == [0, 0, 0, 0, 0, 1, 1, 1]
    assert pieces["piece"].tolist() == [0, 1, 2, 0, 1, 2, 3, 4]
    assert pieces["count"].tolist() == pieces["lower_bound"].tolist() == [3] * 3 + [5] * 5
    assert pieces["optimal"].all()
    assert_tiles(pieces.geometry.array[3:], shapes[2])


@pytest.mark.parametrize(
    ("kind", "options", "mark"),
    [
        ("star", {}, "center"),
        ("monotone", {}, "direction"),
        ("uniform", {}, "direction"),
        ("small", {"fit": "disk", "size": 4}, "center"),
        ("small", {"fit": "square", "size": 4}, "direction"),
        ("area", {"parts": 3}, None),
    ],
)
def test_a_frame_agrees_with_single_calls_and_an_empty_one_with_it(kind, options, mark):
    frame = frame_of(U, data={"name": ["u"]}, crs=3067)
    pieces, result = starcut.partition(frame, kind, **options), getattr(starcut, kind)(U, **options)
    assert list(pieces.geometry) == result.pieces
    assert pieces.iloc[:, 7:].to_numpy().tolist() == (
        getattr(result, f"{mark}s").tolist() if mark else [[]] * 3
    )
    assert_geodataframe_equal(
        starcut.partition(frame[:0], kind, **options), pieces[:0], check_index_type=False
    )


def test_a_series_becomes_a_frame():
    pieces = starcut.partition(geopandas.GeoSeries([L], index=["l"], crs=3067), "convex")
    assert (list(pieces.columns), list(pieces.index), pieces.crs) == (["geometry", *OURS], ["l", "l"], 3067)


def test_our_columns_give_way():
    frame = frame_of(L, data={"Count": [7], "piece": ["a"], "starcut_piece": ["b"]}).rename_axis("part")
    first = starcut.partition(frame, "convex").iloc[0]
    assert first[["Count", "piece", "starcut_piece"]].tolist() == [7, "a", "b"]
    assert first[["starcut_count", "starcut_starcut_piece", "starcut_part"]].tolist() == [2, 0, 0]


def test_a_bad_row_is_named_or_skipped_whole():
    frame = frame_of(U, shapely.MultiPolygon([L, BOW_TIE]), L, BOW_TIE, index=[10, 20, 30, 40])
    with pytest.raises(starcut.GeometryError, match=r"^row 20: polygon 2: edge 0 crosses edge 2 at \(2, 1\)"):
        starcut.partition(frame, "convex")
    with pytest.raises(starcut.GeometryError, match=r"^row 'a' at position 1: "):
        starcut.partition(frame.set_axis(list("aaaa")), "convex")
    with pytest.warns(starcut.SkippedWarning, match="skipped 2") as caught:
        assert list(starcut.partition(frame, "convex", errors="skip").index) == [10, 10, 10, 30, 30]
    assert [key for key, _ in caught[0].message.errors] == [20, 40]


def test_warnings_that_are_alike_come_once():
    with pytest.warns(starcut.StarcutWarning) as caught:
        assert len(starcut.partition(frame_of(L, *shapely.points([(0, 0)] * 30)), "convex")) == 2
    assert [str(warning.message) for warning in caught] == [
        "row 1: skipped a point geometry (and 29 more alike)"
    ]


def test_the_number_of_threads_does_not_change_the_rows():
    frame = frame_of(*[U, L, None] * 100)
    assert_geodataframe_equal(
        starcut.partition(frame, "star", threads=1), starcut.partition(frame, "star", threads=3)
    )


def test_progress_is_shown(capsys):
    calls = []
    starcut.partition(frame_of(U, L), "convex", progress=lambda *both: calls.append(both))
    assert calls[-1] == (2, 2)
    starcut.partition(frame_of(U, L), "convex", progress=True)
    assert "2/2" in capsys.readouterr().err


def test_wrong_calls_are_refused_even_without_rows():
    with pytest.raises(ValueError, match="the kind must be one of star, convex"):
        starcut.partition(frame_of(), "round")
    with pytest.raises(TypeError, match="'certificate'"):
        starcut.partition(frame_of(), "star", certificate=True)
    with pytest.raises(TypeError, match="expected a GeoDataFrame"):
        starcut.partition(U, "star")
