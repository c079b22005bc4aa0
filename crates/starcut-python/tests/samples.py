"""Polygons and checks that several tests share."""

from pathlib import Path

import shapely

ROOT = Path(__file__).parents[3]
TESTDATA = ROOT / "testdata"

LETTER_U = [(0, 0), (9, 0), (9, 9), (6, 9), (6, 3), (3, 3), (3, 9), (0, 9)]
LETTER_T = [(3, 0), (6, 0), (6, 6), (9, 6), (9, 9), (0, 9), (0, 6), (3, 6)]
U = shapely.Polygon(LETTER_U)
L = shapely.Polygon([(20, 0), (22, 0), (22, 1), (21, 1), (21, 2), (20, 2)])
BOW_TIE = shapely.Polygon([(0, 0), (4, 2), (4, 0), (0, 2)])
RING = shapely.box(0, 0, 9, 9) - shapely.box(3, 3, 6, 6)


def sieve(side):
    """A square with side * side holes. From about 12 on, the search for its star pieces has no end."""
    corners = [
        (10 * i + 2 + (7 * i + 3 * j) % 4, 10 * j + 2 + (i * j) % 4) for i in range(side) for j in range(side)
    ]
    holes = [[(x, y), (x + 1, y + 3), (x + 3, y + 1)] for x, y in corners]
    return shapely.Polygon(shapely.box(0, 0, 10 * side, 10 * side).exterior, holes)


def assert_tiles(pieces, polygon):
    """By shapely: the pieces are valid, cover the polygon, and do not overlap."""
    slack = 1e-9 * polygon.area
    assert shapely.is_valid(pieces).all()
    assert shapely.union_all(pieces).symmetric_difference(polygon).area <= slack
    assert abs(shapely.area(pieces).sum() - polygon.area) <= slack
