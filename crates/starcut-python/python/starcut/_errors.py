"""Exceptions and warnings. The native module raises these too."""

from collections.abc import Hashable, Sequence


class StarcutError(ValueError):
    """The base of the errors that input can cause."""


class GeometryError(StarcutError):
    """A polygon is not valid, or not fit for the job. The message says where."""


class NoPartitionError(StarcutError):
    """No partition is as requested, or none was found within the limits."""


class FormatError(StarcutError):
    """A file cannot be read as a whole."""


class VerificationError(StarcutError):
    """`verify` does not accept a result."""


class InternalError(RuntimeError):
    """A bug in Starcut, and never in the input."""


class StarcutWarning(UserWarning):
    """Something was repaired, passed over, assumed, or lost in rounding."""


class SkippedWarning(StarcutWarning):
    """With `errors="skip"`, these were left out.

    Attributes:
        errors: For each, the index of its row or its place in the input, and the exception.
    """

    def __init__(self, message: str, errors: Sequence[tuple[Hashable, Exception]] = ()) -> None:
        super().__init__(message)
        self.errors = list(errors)


# Tracebacks then name the place to import from.
for _class in [StarcutError, *StarcutError.__subclasses__(), InternalError, StarcutWarning, SkippedWarning]:
    _class.__module__ = "starcut"
