"""The `starcut` command of the package, and that the functions agree with it.

STARCUT_CORPUS may name another folder of WKT files, and STARCUT_COMMAND another build of the command.
"""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import geopandas
import pytest
import shapely
from samples import TESTDATA, U, assert_tiles, sieve

import starcut

COMMAND = (
    [os.environ["STARCUT_COMMAND"]] if "STARCUT_COMMAND" in os.environ else [sys.executable, "-m", "starcut"]
)
CORPUS = os.environ.get("STARCUT_CORPUS")


def run(*words, text=None):
    return subprocess.run([*COMMAND, *map(str, words)], input=text, capture_output=True, text=True)


def test_the_command_has_its_exit_statuses():
    assert run("--version").stdout == f"starcut {starcut.__version__}\n"
    assert (
        run("verify", "--require-proof", "-", text=starcut.star(U, certificate=True).to_json()).returncode
        == 0
    )
    assert run("verify", "--require-proof", "-", text=starcut.star(U).to_json()).returncode == 1
    assert run("star", "--no-such-option").returncode == 2


def test_a_file_gives_the_same_bytes():
    path = TESTDATA / "holes/bracket.wkt"
    assert starcut.convex(starcut.read(path)).to_json() == run("convex", path).stdout


@pytest.mark.skipif(sys.platform == "win32", reason="sends a signal")
def test_ctrl_c_makes_the_command_write_what_it_has(tmp_path):
    path = tmp_path / "two.wkt"
    path.write_text(f"{U.wkt}\n{sieve(15).wkt}\n")
    words = [*COMMAND, "star", path, "--time-limit", "none", "--memory-limit", "none", "--format", "wkt"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        first = process.stdout.readline()
        process.send_signal(signal.SIGINT)
        _, messages = process.communicate()
    assert first.count("POLYGON") == 2
    assert process.returncode in (0, 130)
    assert "writing the best results so far" in messages
    assert "Traceback" not in messages


@pytest.mark.filterwarnings("ignore::starcut.StarcutWarning")
@pytest.mark.parametrize("kind", ["star", "convex", "spiral", "monotone", "uniform"])
def test_counts_and_bounds_agree_and_the_pieces_cover(kind):
    """Where a time limit has ended a search, the bounds need only be consistent."""
    folders = [Path(CORPUS)] if CORPUS else [TESTDATA / name for name in ("countries", "glyphs", "sprites")]
    paths = sorted(path for folder in folders for path in folder.rglob("*.wkt") if "raw" not in path.parts)
    polygons = shapely.get_parts(shapely.from_wkt([path.read_text() for path in paths]))
    polygons = [one for one in polygons if one.is_valid and (CORPUS or shapely.count_coordinates(one) < 80)]
    text = "".join(json.dumps(polygon.__geo_interface__) + "\n" for polygon in polygons)
    theirs = json.loads(run(kind, "-", text=text).stdout)["results"]
    pieces = starcut.partition(geopandas.GeoSeries(polygons), kind)

    same = 0
    for (_, rows), polygon, entry in zip(pieces.groupby(level=0), polygons, theirs, strict=True):
        count, bound, optimal = rows[["count", "lower_bound", "optimal"]].iloc[0]
        assert_tiles(rows.geometry.array, polygon)
        assert max(bound, entry["lower_bound"]) <= min(count, entry["count"])
        same += (count, bound, optimal) == (entry["count"], entry["lower_bound"], entry["optimal"])
    print(f"{kind}: {same} of {len(polygons)} are the same")
    assert same == len(polygons) > 10 or CORPUS
