"""Frames in partitions, on a cluster of two worker processes on loopback."""

import os

import dask_geopandas
import geopandas
import pytest
import shapely
from distributed import Client, LocalCluster
from geopandas.testing import assert_geodataframe_equal
from samples import BOW_TIE, RING, L, U

import starcut


@pytest.fixture(scope="module")
def client():
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(processes=True, **options) as cluster, Client(cluster, set_as_default=False) as client:
        yield client


@pytest.fixture(scope="module")
def frame():
    """Its third partition of ten rows has no pieces."""
    shapes = [U, L, None, RING, shapely.MultiPolygon([U, L])] * 12
    shapes[20:30] = [None] * 10
    return geopandas.GeoDataFrame({"floors": range(60)}, geometry=shapes, crs=3067)


def in_parts(frame):
    return dask_geopandas.from_geopandas(frame, npartitions=6)


def test_a_cluster_gives_the_same_rows(client, frame):
    expected = starcut.partition(frame, "star")
    for lazy in (
        in_parts(frame).map_partitions(starcut.partition, "star"),
        starcut.partition(in_parts(frame), "star"),
    ):
        assert lazy.dtypes.equals(expected.dtypes)
        assert_geodataframe_equal(lazy.compute(scheduler=client), expected)


def test_an_error_comes_back_from_a_worker(client, frame):
    lazy = starcut.partition(in_parts(frame.set_geometry([U] * 59 + [BOW_TIE])), "convex")
    with pytest.raises(starcut.GeometryError, match="row 59: edge 0 crosses"):
        lazy.compute(scheduler=client)


def test_a_worker_may_be_lost_on_the_way(client, frame, tmp_path):
    grave = tmp_path / "lost"

    def cut(part):
        def die_once(done, total):
            if 30 in part.index and not grave.exists():
                grave.write_text(str(os.getpid()))
                os._exit(1)

        return starcut.partition(part, "convex", progress=die_once)

    workers = client.run(os.getpid).values()
    expected = starcut.partition(frame, "convex")
    assert_geodataframe_equal(
        in_parts(frame).map_partitions(cut, meta=expected[:0]).compute(scheduler=client), expected
    )
    assert len(set(workers)) == 2
    assert int(grave.read_text()) in workers
