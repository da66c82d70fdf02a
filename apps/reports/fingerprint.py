"""A digest of everything that a report's file depends on, found without writing the report."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
from django.conf import settings
from django.utils import translation
from pydantic import BaseModel

from apps.marking.graph import Solution
from apps.marking.steps import Step
from apps.reports.report import Report
from apps.tasks.task import Task

SOURCES = {
    Path(__file__).parents[1]: ("**/*.py", "**/*.json", "**/*.mo"),
    settings.BASE_DIR / "locale": ("**/*.mo",),
    settings.BASE_DIR / "templates": ("reports/typst/*.typ",),
    settings.BASE_DIR / "static": ("vendor/**/*.[ot]tf",),
}
LIBRARIES = (
    *("django", "matplotlib", "numpy", "scipy", "segno"),
    *("latex2mathml", "ziafont", "ziamath", "typst"),
    *("python-docx", "resvg-py"),
)


def code_version() -> str:
    digest = hashlib.sha256(" ".join(map(version, LIBRARIES)).encode())
    for folder, patterns in SOURCES.items():
        for path in sorted(path for pattern in patterns for path in folder.glob(pattern)):
            digest.update(path.read_bytes())
    return digest.hexdigest()


# Read on import, so that it describes the code that runs even after an upgrade on disk.
CODE_VERSION = code_version()


def fingerprint(report: Report) -> str:
    everything = [CODE_VERSION, translation.get_language(), settings.REPORT_MARGINS_MM, report]
    return hashlib.sha256(json.dumps(everything, default=_plain).encode()).hexdigest()


def _plain(value: Any) -> Any:
    """Walks every field, so that one added to a report later counts by itself."""
    match value:
        case Task():
            return value.id, value.versions
        case Step():
            return value.key
        case Solution():
            return value.inputs
        case BaseModel() | Mapping():
            return dict(value)
        case np.ndarray():
            return value.tolist()
        case set() | frozenset():
            return sorted(value)
    if is_dataclass(value):
        return {field.name: getattr(value, field.name) for field in fields(value) if field.init}
    return repr(value)
