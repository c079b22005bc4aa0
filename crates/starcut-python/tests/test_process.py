"""Living in a process with others: signals, limits, threads and forks."""

import multiprocessing
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import geopandas
import pytest
import shapely
from samples import TESTDATA, U, assert_tiles, sieve

import starcut

ENDLESS = {"time_limit": None, "memory_limit": None}


@pytest.mark.parametrize("rows", [None, 1, 50])
def test_ctrl_c_ends_a_search_without_end(rows):
    """The timer needs the GIL, so this also shows that it is free."""
    polygon = sieve(15)
    frame = geopandas.GeoSeries([polygon] * (rows or 0))
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        starcut.partition(frame, "star", **ENDLESS) if rows else starcut.star(polygon, **ENDLESS)
    signal.signal(signal.SIGINT, before)
    assert starcut.star(U).count == 2


@pytest.mark.parametrize("limit", [{"time_limit": 0.05}, {"memory_limit": 0.5}])
def test_either_limit_ends_a_search_without_end(limit):
    result = starcut.star(sieve(15), **ENDLESS | limit)
    assert result.lower_bound < result.count
    assert not result.optimal
    assert_tiles(result.pieces, sieve(15))


def test_the_memory_limit_sees_nothing_else_in_the_process():
    ballast = []

    def grow(done, total):
        if done < total and len(ballast) < 4:
            ballast.append(b"x" * (64 << 20))

    frame = geopandas.GeoSeries([starcut.read(TESTDATA / "smooth/wavy1000.wkt")[0].geometry])
    pieces = starcut.partition(frame, "convex", time_limit=None, memory_limit=48, progress=grow)
    assert pieces["optimal"].all()
    assert not starcut.partition(frame, "convex", time_limit=None, memory_limit=0.1)["optimal"].any()


def test_threads_with_small_stacks_cut_side_by_side():
    shapes = starcut.read(TESTDATA / "hard/glued-2.wkt")
    before = threading.stack_size(128 << 10)
    try:
        with ThreadPoolExecutor(3) as pool:
            texts = list(pool.map(lambda _: starcut.star(shapes, time_limit=None).to_json(), range(3)))
    finally:
        threading.stack_size(before)
    assert texts == [starcut.star(shapes, time_limit=None).to_json()] * 3


def count_of_large_disks(_=None):
    """They have enough corners for their work to be shared out."""
    return starcut.convex([shapely.Point(0, 0).buffer(1, quad_segs=2100)] * 2, fast=True).count


@pytest.mark.skipif(sys.platform != "linux", reason="forks")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_does_not_wait_for_its_parents_threads():
    count = count_of_large_disks()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(count_of_large_disks).get(timeout=300) == count


def test_only_shapely_and_numpy_are_needed():
    script = """
import sys
sys.modules.update(dict.fromkeys(["geopandas", "pandas", "matplotlib", "tqdm", "dask"]))
import starcut
result = starcut.convex([(0, 0), (1, 0), (0, 1)])
print(len(result.pieces))
result.plot()
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert run.stdout == "1\n"
    assert "ImportError: plot() needs matplotlib" in run.stderr
