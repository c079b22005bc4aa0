"""Turns what the native module has to say into exceptions and warnings."""

from __future__ import annotations

import functools
import inspect
import os
import re
import warnings
from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING

from ._errors import SkippedWarning, StarcutWarning

if TYPE_CHECKING:
    from ._native import Remarks

# How many different messages one call shows.
_SHOWN = 10
# The readers give their advice in the words of the command line.
_FLAG = re.compile(r"(?<= )--(decimal-mark|encoding)\b")


def warn(warning: Warning | str) -> None:
    """Warns in the name of the first caller outside this package and its cached properties."""
    inner = (os.path.dirname(__file__) + os.sep, functools.__file__)
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_code.co_filename.startswith(inner):
        level, frame = level + 1, frame.f_back
    warnings.warn(StarcutWarning(warning) if isinstance(warning, str) else warning, stacklevel=level)


def report(
    remarks: Remarks,
    name: Callable[[int], str] = lambda _: "",
    *,
    skips: bool = False,
    key: Callable[[int], Hashable] = int,
) -> None:
    """Raises the first error unless it `skips`, and warns. `name` and `key` stand for a source's index."""

    def placed(source: int, label: str, text: object) -> str:
        words = _FLAG.sub(lambda flag: flag[1].replace("-", "_") + "=", str(text))
        return ": ".join(filter(None, [name(source), label, words]))

    errors = [(key(at), type(error)(placed(at, label, error))) for at, label, error in remarks["errors"]]
    if errors and not skips:
        raise errors[0][1]

    places: dict[str, list[tuple[int, str]]] = {}
    for source, label, text in remarks["warnings"]:
        places.setdefault(text, []).append((source, label))
    groups = list(places.items())
    for text, (first, *others) in groups[:_SHOWN]:
        warn(placed(*first, text) + (f" (and {len(others)} more alike)" if others else ""))
    if rest := sum(len(group) for _, group in groups[_SHOWN:]):
        warn(f"there are {rest} more warnings")

    if errors:
        lines = [f"skipped {len(errors)} with errors:", *(str(error) for _, error in errors[:_SHOWN])]
        warn(SkippedWarning("\n  ".join(lines + ["..."] * (len(errors) > _SHOWN)), errors))
