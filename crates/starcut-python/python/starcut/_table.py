"""The native module's columns as arrays."""

from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray


class Table:
    """Rounded pieces, and the polygons that they come from."""

    def __init__(self, wkb: list[bytes], marks: bytes, polygons: bytes, shares: bytes) -> None:
        self.pieces: NDArray[Any] = shapely.from_wkb(np.fromiter(wkb, dtype=object, count=len(wkb)))
        self.marks: NDArray[np.float64] = np.frombuffer(marks, dtype=np.float64).reshape(-1, 2)
        self.shares: NDArray[np.int64] = np.frombuffer(shares, dtype=np.int64)
        columns = np.frombuffer(polygons, dtype=np.int64).reshape(-1, 4).T
        self.source, self.count, self.lower_bound, self.optimal = columns
