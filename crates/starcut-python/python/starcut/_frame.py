"""Cutting each row of a GeoDataFrame."""

from __future__ import annotations

import functools
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import shapely
from numpy.typing import NDArray

from . import _native
from ._keywords import keywords
from ._optional import needs
from ._remarks import report
from ._table import Table

if TYPE_CHECKING:
    from geopandas import GeoDataFrame, GeoSeries

Progress = bool | Callable[[int, int], object]


def partition(
    frame: GeoDataFrame | GeoSeries,
    kind: Literal["star", "convex", "spiral", "monotone", "uniform", "area", "small"],
    *,
    progress: Progress = False,
    **options: Any,
) -> GeoDataFrame:
    """Cuts each row's geometry, on all cores, and returns a row for each piece.

    A piece has the index, the columns and the CRS of its row, and these columns besides. One whose name is
    taken gets the prefix `starcut_`.

    - `part`: which polygon of the row it comes from, counted from 0.
    - `piece`: its place among the pieces of the row.
    - `count`, `lower_bound`, `optimal`: those of the whole row.
    - `center_x`, `center_y` or `direction_x`, `direction_y`, where the kind has them.
    - `share`, with `per="feature"`.

    A missing or empty geometry has no pieces. Points and lines are passed over with a warning. A geographic
    CRS implies `lon_lat=True` where areas, sizes or lengths matter.

    Args:
        frame: A GeoDataFrame or a GeoSeries. One of dask-geopandas is cut lazily, partition by partition.
        kind: The name of a function that cuts.
        progress: True for a bar, which needs tqdm; or a function to call with the rows done and their total.
        **options: The keywords of that function, but for `certificate` and `estimate`. With `errors="skip"`,
            a bad row is left out whole, and a `SkippedWarning` lists those rows.

    Raises:
        GeometryError: For the first bad row, which it names.
    """
    with needs("geopandas", "partition()"):
        import geopandas

    if hasattr(type(frame), "map_partitions"):
        lazy: Any = frame
        meta = partition(lazy._meta, kind, **options)
        pieces: GeoDataFrame = lazy.map_partitions(
            functools.partial(partition, kind=kind, **options), meta=meta
        )
        return pieces
    if isinstance(frame, geopandas.GeoSeries):
        name = "geometry" if frame.name is None else frame.name
        frame = geopandas.GeoDataFrame({name: frame}, geometry=name)
    if not isinstance(frame, geopandas.GeoDataFrame):
        raise TypeError(f"expected a GeoDataFrame or a GeoSeries, not {type(frame).__name__}")

    geometries, index = np.asarray(frame.geometry.array), frame.index
    job = _native.Job(kind, keywords(kind, frame.geometry, options), keeps_results=False)
    with _shown(progress, len(frame)) as show:
        columns, remarks = job.tabulate(shapely.to_wkb(geometries).tolist(), show)

    def label(at: int) -> Hashable:
        plain: Hashable = index[at : at + 1].tolist()[0]
        return plain

    def name_row(at: int) -> str:
        return f"row {label(at)!r}" + ("" if index.is_unique else f" at position {at}")

    if not _is_placeholder(geometries):
        report(remarks, name_row, skips=job.skips, key=label)
    return _assemble(frame, Table(*columns), job, [at for at, _, _ in remarks["errors"]])


def _is_placeholder(geometries: NDArray[Any]) -> bool:
    """Dask learns the columns by a trial on these two lines, which deserve no warning."""
    return len(geometries) == 2 and list(geometries) == [
        shapely.LineString([(at, at), (at, at + 1)]) for at in (0, 1)
    ]


@contextmanager
def _shown(progress: Progress, total: int) -> Iterator[Callable[[int], object] | None]:
    if callable(progress):
        yield lambda done: progress(done, total)
        progress(total, total)
    elif progress:
        with needs("tqdm", "progress=True"):
            from tqdm.auto import tqdm

        with tqdm(total=total, unit="row") as bar:
            yield lambda done: bar.update(done - bar.n)
            bar.update(total - bar.n)
    else:
        yield None


def _assemble(frame: GeoDataFrame, table: Table, job: _native.Job, bad_rows: list[int]) -> GeoDataFrame:
    from geopandas.array import GeometryArray

    def places(rows: NDArray[np.int64]) -> NDArray[np.int64]:
        """For each entry of a sorted array, how many equal ones stand before it."""
        return np.arange(len(rows), dtype=np.int64) - np.searchsorted(rows, rows)

    def of_row(values: NDArray[np.int64]) -> NDArray[np.int64]:
        return np.bincount(table.source, values).astype(np.int64)[rows]

    rows = np.repeat(table.source, table.count)
    ours: dict[str, NDArray[Any]] = {
        "part": np.repeat(places(table.source), table.count),
        "piece": places(rows),
        "count": of_row(table.count),
        "lower_bound": of_row(table.lower_bound),
        "optimal": of_row(1 - table.optimal) == 0,
    }
    if job.mark:
        ours[f"{job.mark}_x"], ours[f"{job.mark}_y"] = table.marks.T
    if job.per_feature:
        ours["share"] = table.shares

    kept = ~np.isin(rows, bad_rows)
    pieces = frame.take(rows[kept]).copy(deep=False)
    pieces[frame.geometry.name] = GeometryArray(table.pieces[kept], crs=frame.crs)
    # GeoPackage and SQL do not tell names apart by case.
    taken = {str(name).lower() for name in [*frame.columns.get_level_values(0), *frame.index.names]}
    for name, values in ours.items():
        while name in taken:
            name = f"starcut_{name}"
        pieces[name] = values[kept]
    return pieces
