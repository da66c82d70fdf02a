"""Where a student's data is. A test fails on a model that leads to a person and is not here."""

from dataclasses import dataclass
from typing import Any

from django.apps import apps
from django.contrib.admin.models import LogEntry
from django.db.models import Exists, OuterRef, Q, QuerySet

from apps.accounts.models import User
from apps.courses.models import Work
from apps.gradebook.history import History
from apps.grading.audit_labels import ABOUT_A_PERSON
from apps.jobs.storage import MADE, made_files
from apps.reports.stored_pdfs import work_folder

WORK = "work__enrolment__student"
SHEET = f"sheet__{WORK}"


@dataclass(frozen=True)
class Holding:
    model: str
    student: str
    """The lookup from a row to its student."""
    marking: tuple[str, ...] = ()
    """Fields that could tell the student what their instructor has not yet shown."""
    context: tuple[str, ...] = ()
    """Lookups that make an exported row understandable."""

    def rows(self, student: User) -> QuerySet[Any]:
        theirs = Q(**{self.student: student.pk})
        if self.model == "courses.AuditEntry":
            theirs |= Q(action__in=ABOUT_A_PERSON, after=student.pk)
            theirs |= Q(action="mark_entered", after__student=student.pk)
        elif self.model == LogEntry._meta.label:
            account = Q(content_type__app_label="accounts", content_type__model="user")
            theirs |= account & Q(object_id=str(student.pk))
        elif self.model == "lti.NonStudent":  # It names a platform's person, not an account.
            issuer = OuterRef("course_link__platform__issuer")
            theirs = Q(Exists(student.identities.filter(issuer=issuer, sub=OuterRef("sub"))))
        return apps.get_model(self.model)._default_manager.filter(theirs).order_by("pk")


# A row comes before those that it refers to, so this is also the order of erasing.
HOLDINGS = (
    Holding("lti.Delivery", WORK, marking=("grade", "comment"), context=("activity__title",)),
    Holding("lti.Member", "user", context=("course_link__title",)),
    Holding("lti.NonStudent", "sub", context=("course_link__title",)),
    Holding("lti.Identity", "user"),
    Holding("regrading.FormerMarking", f"attempt__{SHEET}", marking=("result", "score")),
    Holding("courses.AuditEntry", WORK, marking=("before", "after")),
    Holding("reports.IssuedReport", WORK),
    Holding("submissions.StepOverride", SHEET, marking=("percent", "reason")),
    Holding("gradebook.Summary", SHEET, marking=History._fields),
    Holding("gradebook.Mark", "enrolment__student", context=("column__title", "column__points")),
    Holding("submissions.Attempt", SHEET, marking=("result", "score", "from_practice")),
    Holding("submissions.Draft", SHEET),
    Holding(
        "submissions.Submission",
        WORK,
        marking=("grade", "former_grade", "best_former_grade", "grade_parts", "comment"),
    ),
    Holding("courses.Extension", WORK),
    Holding("courses.Sheet", WORK, marking=("inputs",), context=("part__task_id",)),
    Holding("courses.Work", "enrolment__student", context=("assignment__deadline",)),
    Holding("courses.Enrolment", "student", context=("group__code", "group__course__discipline")),
    Holding("practice.Exercise", "user"),
    Holding("rosters.JoinRequest", "student", context=("group__code",)),
    Holding("rosters.Slip", "student"),
    Holding("jobs.Job", "owner"),
    Holding("accounts.Letter", "person"),
    Holding("admin.LogEntry", "user"),
    Holding("accounts.User", "pk"),
)
DERIVED = {"grading.Resemblance", "grading.SheetSearch", "grading.Wording"}
"""Flags, which are worked out from the rows above and are deleted with them."""
INSTRUCTORS_ONLY = {
    "courses.Teaching",
    "lti.Removal",
    "grading.SavedComment",
    "authoring.OwnTask",
    "authoring.TaskVersion",
}


def students() -> QuerySet[User]:
    return User.objects.filter(role=User.Role.STUDENT, is_superuser=False, teachings=None)


def stored_reports(work: Work) -> list[str]:
    return list(made_files(f"{MADE}/{work_folder(work)}"))
