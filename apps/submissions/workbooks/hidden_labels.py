"""Hidden labels by which answers are found again after rows or columns have been moved.

The answer sheet's hidden first cell is its stamp. The stamp's row labels the columns, and its
column labels the rows, so an answer stands where two labels cross. Unlike named ranges, plain cells
pass unchanged through every spreadsheet program.
"""

import hashlib
import json
import re
from dataclasses import dataclass

from apps.tasks.own_tasks import lineage
from apps.tasks.presentation.visible_values import VisibleValues

LABELS = "column:labels"
STAMP = re.compile(r"reliability-lab:(?P<task>[\w-]+):(?P<variant>\d{1,10}):(?P<data>\w+)")
COLUMN = re.compile(r"column:(?P<index>\d{1,4})")
ROW = re.compile(r"row:(?P<key>\w+):(?P<index>\d{1,5}):(?P<label>\w+)")

PRACTICE = 0
"""The variant number of a practice variant."""


@dataclass(frozen=True)
class Stamp:
    task: str
    variant: str
    data: str
    """A digest of the inputs, and so of nothing secret."""

    @classmethod
    def of(cls, visible: VisibleValues, variant_number: int) -> "Stamp":
        data = visible.solution.inputs
        measured = set(data.measured_fields)
        inputs = data.model_dump(mode="json", exclude_defaults=True, exclude=measured)
        return cls(
            visible.task.id, str(variant_number), _digest(json.dumps(inputs, sort_keys=True))
        )

    def serves_for(self, other: "Stamp") -> bool:
        """Also across the versions of a task, since its rows are found by their keys."""
        return (lineage(self.task), self.data) == (lineage(other.task), other.data)

    def __str__(self) -> str:
        return f"reliability-lab:{self.task}:{self.variant}:{self.data}"


def column_mark(index: int) -> str:
    return f"column:{index}"


def row_mark(key: str, index: int, label: object) -> str:
    return f"row:{key}:{index}:{label_digest(label)}"


def label_digest(label: object) -> str:
    """Shows when cells were sorted or shifted without their rows."""
    try:
        return _digest(f"{float(str(label).replace(',', '.')):.4g}")
    except ValueError:
        return _digest("".join(str(label).split()))


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:12]
