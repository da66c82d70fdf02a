"""Which formulas and which rules of marking gave a mark."""

from typing import NamedTuple

MARKING_VERSION = 2
"""Raise it with any change in this package that can change a mark."""


class Versions(NamedTuple):
    task_version: int
    marking_version: int
