"""Everything that a report says, as plain data that needs no database."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from enum import Enum, auto

from django.utils import timezone
from django.utils.translation import gettext as _

from apps.marking.results import Result
from apps.marking.version import Versions
from apps.reports.verification import Verification
from apps.tasks.bundles import usual_kind, usual_title
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.syllabus import WorkKind
from apps.tasks.task import Task

LONGEST_FILE_NAME = 100  # In letters; Cyrillic takes two of a file system's 255 bytes for each.


@dataclass(frozen=True)
class Signer:
    name: str = ""
    """Initials and surname."""
    verb_form: str = "both"
    signed_on: date | None = None


@dataclass(frozen=True)
class TitlePage:
    """Whatever is left empty is printed as a ruled blank."""

    ministry: str = ""
    institution: str = ""
    department: str = ""
    discipline: str = ""
    title: str = ""
    kind: WorkKind | None = None
    """Where this or the title is empty, the tasks give it."""
    variant: int | None = None
    position: str = ""
    checker: Signer = Signer()
    group: str = ""
    speciality: str = ""
    author: Signer = Signer()
    city: str = ""
    year: int = field(default_factory=lambda: timezone.localdate().year)
    number: int | None = None
    """The work's. Where it is empty, a single task gives it."""


@dataclass(frozen=True)
class Chapter:
    """One task of a report."""

    visible: VisibleValues
    result: Result | None = None
    """The verdicts on the shown answers; None before the first attempt."""
    control_answers: Sequence[str] = ()
    verdicts_shown: bool = True
    """If not, the report tells only which steps have no answer."""
    marked_by: Versions | None = None


class Stage(Enum):
    WORKED_SOLUTION = auto()
    BLANK = auto()
    DRAFT = auto()
    RETURNED = auto()
    HANDED_IN = auto()


@dataclass(frozen=True)
class Report:
    title_page: TitlePage
    chapters: Sequence[Chapter]
    stage: Stage
    conclusions: str = ""
    verification: Verification | None = None
    headed_conclusions: Sequence[tuple[str, str]] = ()
    """Headings with their texts, empty where one is missing. They stand for `conclusions`."""
    compact: bool = False
    """Smaller type, and fewer words and examples, with every result."""

    @property
    def is_blank(self) -> bool:
        return self.stage is Stage.BLANK

    @property
    def tasks(self) -> list[Task]:
        return [chapter.visible.task for chapter in self.chapters]

    @property
    def kind(self) -> str:
        """Such as "Laboratory work No. 2"."""
        first, *others = self.tasks
        label = (self.title_page.kind or usual_kind(self.tasks)).label
        number = self.title_page.number or (None if others else first.number)
        if number is None:
            return str(label)
        return _("%(kind)s No. %(number)d") % {"kind": label, "number": number}

    @property
    def title(self) -> str:
        return self.title_page.title or usual_title(self.tasks)

    @property
    def is_bundle(self) -> bool:
        return len(self.chapters) > 1

    @property
    def file_name(self) -> str:
        page = self.title_page
        name = _("Report blank") if self.is_blank else ""
        form = _("compact") if self.compact else ""
        return safe_name(f"{name} {self.kind} {page.group} {page.author.name} {form}") + ".pdf"


def safe_name(text: str) -> str:
    """Its words, as a file name that any system takes."""
    return "_".join(re.findall(r"[\w’ʼ-]+", text.replace("'", "’")))[:LONGEST_FILE_NAME]


def worked_solution(keys: Sequence[VisibleValues], variant: int | None = None) -> Report:
    """The answer key as a report, with blanks for the people and for the conclusions."""
    syllabus = keys[0].task.syllabus
    page = TitlePage(
        ministry=_("Ministry of Education and Science of Ukraine"),
        discipline=str(syllabus.title) if syllabus.is_discipline else "",
        variant=variant,
    )
    return Report(page, [Chapter(key) for key in keys], Stage.WORKED_SOLUTION)
