"""Packages that only some functions need."""

from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def needs(package: str, what: str) -> Iterator[None]:
    """Says what to install if an import fails."""
    try:
        yield
    except ImportError as error:
        raise ImportError(f"{what} needs {package}: pip install {package}", name=package) from error
