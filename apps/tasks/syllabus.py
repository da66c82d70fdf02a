"""A ready course of the catalogue, and the kinds of work."""

from dataclasses import dataclass
from enum import StrEnum

from django.utils.translation import gettext_lazy as _

from apps.marking.units import Text


class WorkKind(StrEnum):
    LAB = "lab"
    TEST_PAPER = "test-paper"
    PRACTICAL = "practical"

    @property
    def label(self) -> Text:
        return {
            WorkKind.LAB: _("Laboratory work"),
            WorkKind.TEST_PAPER: _("Test paper"),
            WorkKind.PRACTICAL: _("Practical work"),
        }[self]


@dataclass(frozen=True, eq=False)
class Syllabus:
    id: str
    position: int
    title: Text
    summary: Text
    kind: WorkKind
    bundled: bool = False
    """Whether its tasks are usually set together, as one work."""
    is_discipline: bool = True
    """Whether its title may stand as the discipline on a title page."""
