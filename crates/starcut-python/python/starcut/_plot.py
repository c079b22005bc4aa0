"""Drawing with matplotlib, which is imported only when it is needed."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import shapely

from ._optional import needs

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def draw(shapes: Sequence[shapely.Geometry], ax: Axes | None, colour: str, style: dict[str, Any]) -> Axes:
    """Adds one collection. Unless the `style` says otherwise, each shape has a `colour` of its own."""
    with needs("matplotlib", "plot()"):
        from matplotlib import cbook, colormaps
        from matplotlib.collections import Collection, PathCollection
        from matplotlib.path import Path

    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.subplots()[1]

    def outline(shape: shapely.Geometry) -> Path:
        rings = shapely.get_rings(shapely.get_parts(shape))
        return Path.make_compound_path(*(Path(shapely.get_coordinates(ring), closed=True) for ring in rings))

    count = len(shapes)
    defaults: dict[str, Any]
    if colour == "facecolor":
        defaults = {"facecolor": [colormaps["Set3"](at % 12) for at in range(count)], "edgecolor": "0.2"}
    else:
        defaults = {
            "edgecolor": [colormaps["viridis"](at / count) for at in range(count)],
            "facecolor": "none",
        }
    style = cbook.normalize_kwargs(style, Collection)
    ax.add_collection(
        PathCollection(list(map(outline, shapes)), **({} if "color" in style else defaults) | style)
    )
    ax.set_aspect("equal")
    ax.autoscale_view()
    return ax
