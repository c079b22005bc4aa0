"""The build backend for the root of the repository: maturin, run in the folder of the Python package."""

import contextlib
from pathlib import Path
from typing import Any

import maturin


def _in_package(hook: str, folder: str, settings: Any) -> str:
    target = str(Path(folder).resolve())
    with contextlib.chdir(Path(__file__).parents[1]):
        return str(getattr(maturin, hook)(target, settings))


def build_wheel(
    wheel_directory: str, config_settings: Any = None, metadata_directory: str | None = None
) -> str:
    return _in_package("build_wheel", wheel_directory, config_settings)


def build_sdist(sdist_directory: str, config_settings: Any = None) -> str:
    return _in_package("build_sdist", sdist_directory, config_settings)
