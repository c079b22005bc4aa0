"""The section `python` of `cargo xtask bench`.

Its arguments are the command, a scratch folder, and perhaps a folder of outlines in centimetres.
"""

import importlib
import os
import random
import subprocess
import sys
import time
import timeit
import warnings
from collections.abc import Callable, Sized
from functools import partial
from pathlib import Path
from typing import Any

import geopandas
import shapely
from shapely import affinity

import starcut

ROWS = 100_000
RUNS = 2
CALLS = 300
# poly-decomp's optimal search is exponential.
MOST_CORNERS_FOR_POLY_DECOMP = 12


def footprints() -> list[shapely.Polygon]:
    """Houses in centimetres: a turned box with up to three wings."""
    draw = random.Random(1)

    def house() -> Any:
        width, depth = draw.randint(800, 2000), draw.randint(600, 1200)
        corners = [(0, 0), (width, 0), (0, depth)][: draw.randint(0, 3)]
        wings = [
            shapely.Point(corner).buffer(draw.randint(150, 280), cap_style="square") for corner in corners
        ]
        whole = shapely.union_all([shapely.box(0, 0, width, depth), *wings])
        return shapely.set_precision(affinity.rotate(whole, draw.uniform(0, 90)), 1)

    return [house() for _ in range(1000)]


def town(outlines: list[shapely.Polygon]) -> geopandas.GeoDataFrame:
    """The outlines again and again on a grid, in metres with two decimals, as a national map has them."""

    def placed(at: int) -> shapely.Polygon:
        offset = [38_000_000 + at % 300 * 5000, 667_000_000 + at // 300 * 5000]
        return shapely.transform(outlines[at % len(outlines)], lambda xy: (xy + offset) / 100)

    return geopandas.GeoDataFrame({"id": range(ROWS)}, geometry=list(map(placed, range(ROWS))), crs=3067)


def clocked(work: Callable[[], Any]) -> tuple[float, float, Any]:
    """The seconds on the clock, the seconds on all cores, and the result."""
    start, busy = time.perf_counter(), sum(os.times()[:4])
    result = work()
    return time.perf_counter() - start, sum(os.times()[:4]) - busy, result


def frames(command: str, folder: Path, title: str, outlines: list[shapely.Polygon]) -> None:
    frame, source, output = town(outlines), folder / "town.wkt", folder / "town-pieces.wkt"
    source.write_text("\n".join(shapely.to_wkt(frame.geometry.to_numpy(), rounding_precision=2)))
    corners = frame.count_coordinates().mean() - 1
    print(f"{ROWS} {title}, of {corners:.0f} corners on average; the faster of {RUNS} runs in turn")

    def by_command(*words: str) -> None:
        with output.open("w") as sink:
            subprocess.run(
                [command, *words, source, "--format", "wkt"],
                stdout=sink,
                stderr=subprocess.DEVNULL,
                check=True,
            )

    for fast in (False, True):
        words = ["convex", *["--fast"] * fast]
        ours, theirs = [], []
        for _ in range(RUNS):
            theirs.append((*clocked(partial(by_command, *words))[:2], output.read_text().count("POLYGON")))
            wall, busy, pieces = clocked(partial(starcut.partition, frame, "convex", fast=fast))
            ours.append((wall, busy, len(pieces)))
            del pieces
        for name, (wall, busy, count) in [
            (f"starcut {' '.join(words)}", min(theirs)),
            ("partition()", min(ours)),
        ]:
            print(f"  {name:<24} {wall:7.2f} s {busy:7.2f} s of CPU {count:>9} pieces")
        print(f"  {'ratio':<24} {min(ours)[0] / min(theirs)[0]:7.2f}   {min(ours)[1] / min(theirs)[1]:7.2f}")


def peers(folder: Path) -> dict[str, Callable[[Any], Sized]]:
    found = {}
    try:
        found["pypolypart"] = importlib.import_module("pypolypart").optimal_convex_partition_2
    except ImportError:
        print("pypolypart is skipped: it needs Python 3.12 or later, which PYTHON may name.")
    # Its only release is for Python 2, and runs once it has `xrange`.
    home = folder / "poly-decomp"
    if not home.exists():
        install = (
            "-m pip install --quiet --python-version 2.7 --only-binary :all: poly_decomp==0.0.1 --target"
        )
        subprocess.run([sys.executable, *install.split(), home], check=True)
    sys.path.append(str(home))
    port = importlib.import_module("poly_decomp.poly_decomp")
    vars(port)["xrange"] = range
    return found | {"poly-decomp, optimal": port.polygonDecomp, "poly-decomp, quick": port.polygonQuickDecomp}


def singles(folder: Path) -> None:
    programs = peers(folder)
    letter_u = shapely.Polygon([(0, 0), (9, 0), (9, 9), (6, 9), (6, 3), (3, 3), (3, 9), (0, 9)])
    glyphs = Path(__file__).parents[2] / "testdata/glyphs"
    outlines = {"a letter U": letter_u} | {
        name: starcut.read(glyphs / f"{name}.wkt")[0].geometry
        for name in ("sans-capital-h", "serif-capital-k", "sans-capital-s")
    }
    for title, polygon in outlines.items():
        ring = [list(point) for point in polygon.exterior.coords[:-1]]
        print(f"{title}, {len(ring)} corners")
        calls: dict[str, Callable[[], Sized]] = {
            "convex(shapely).pieces": partial(pieces_of, polygon),
            "convex(list).pieces": partial(pieces_of, ring),
        } | {name: partial(program, ring) for name, program in programs.items()}
        if len(ring) > MOST_CORNERS_FOR_POLY_DECOMP:
            del calls["poly-decomp, optimal"]
        for name, call in calls.items():
            try:
                count = len(call())
            except (ValueError, IndexError, RecursionError) as error:
                print(f"  {name:<24} fails with {error!r}")
                continue
            seconds = min(timeit.repeat(call, number=1, repeat=CALLS))
            print(f"  {name:<24} {seconds * 1e6:9.0f} µs {count:>4} pieces")


def pieces_of(polygon: Any) -> Sized:
    return starcut.convex(polygon).pieces


def main(command: str, folder: str, buildings: str | None = None) -> None:
    warnings.simplefilter("ignore", starcut.StarcutWarning)
    print("\n== Python")
    singles(Path(folder))
    frames(command, Path(folder), "generated houses", footprints())
    if buildings:
        shapes = [shape for path in sorted(Path(buildings).glob("*.wkt")) for shape in starcut.read(path)]
        frames(command, Path(folder), "real buildings", [shape.geometry for shape in shapes])


if __name__ == "__main__":
    main(*sys.argv[1:])
