"""A build backend for the root of the repository, which builds the package in this folder."""

import os
from importlib import import_module
from typing import Any


def get_requires_for_build_wheel(config_settings: Any = None) -> list[str]:
    return ["setuptools>=70.1"]


def build_wheel(wheel_directory: str, config_settings: Any = None,
                metadata_directory: str | None = None) -> Any:
    wheel_directory = os.path.abspath(wheel_directory)
    os.chdir(os.path.dirname(os.path.abspath(__file__)))
    return import_module("setuptools.build_meta").build_wheel(wheel_directory, config_settings)
