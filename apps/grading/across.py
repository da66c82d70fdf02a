"""One step, or the conclusions, of many works: what is shown of each, and saving its marks."""

from dataclasses import dataclass, replace
from typing import Any

from django.db.models import Exists, OuterRef, QuerySet, Subquery
from django.http import QueryDict
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.courses.models import Assignment, Part, Sheet
from apps.figures.formulas import plain_text
from apps.grading import decisions
from apps.grading.forms import LineForm
from apps.grading.models import Shares
from apps.grading.queue import Row
from apps.marking.steps import Step
from apps.submissions import workflow
from apps.submissions.form_fields import read_entries
from apps.submissions.models import Attempt
from apps.submissions.sheet_page import StepView, step_views
from apps.submissions.status import SheetStatus


@dataclass(frozen=True)
class Subject:
    """What is being graded: a step of a part or, without them, the conclusions."""

    name: str
    title: str
    part: Part | None = None
    step: Step | None = None

    def among(self, works: QuerySet[Any]) -> QuerySet[Any]:
        """Those with something to grade, in list order, which grading does not change."""
        if self.part:
            sheet = {"sheet__part": self.part, "sheet__archived": False}
            works = works.filter(
                Exists(Attempt.objects.filter(sheet__work=OuterRef("pk"), **sheet))
            )
        else:
            works = works.filter(submission__isnull=False)
        return works.order_by("enrolment__group__code", "enrolment__number", "pk")


def subjects(assignment: Assignment) -> dict[str, Subject]:
    found, parts = [Subject("conclusions", _("Conclusions"))], assignment.parts.all()
    for part in parts:
        prefix, rules = f"{part.task.title}: " if len(parts) > 1 else "", part.rules
        for key, step in part.task.steps.items():
            if rules.asks(step):
                title = prefix + plain_text(step.title)
                found.append(Subject(f"{part.task_id}:{key}", title, part, step))
    return {one.name: one for one in found}


class Line:
    """One work on the page."""

    def __init__(self, row: Row, subject: Subject, shares: Shares) -> None:
        self.row, self.subject, self.work_status = row, subject, row.work_status
        self.work, self.seen = row.work_status.work, workflow.fingerprint(row.work_status)
        self.one = next((s for s in row.work_status.sheets if s.sheet.part == subject.part), None)
        self.counted: SheetStatus | None = None
        self.key = subject.step.key if subject.step else ""
        self.percent, self.reason, self.refusal = None, "", ""
        if not subject.step:
            self.percent = decisions.proposed_parts(row.work_status, shares).conclusions
        for held in self.one.overrides if self.one else ():
            if held.override.step == self.key:
                self.percent, self.reason = held.override.percent, held.override.reason
        initial = {"percent": self.percent, "reason": self.reason}
        self.form = LineForm(initial=initial, prefix=str(self.work.pk))

    def view(self) -> StepView | None:
        if not (one := self.counted):
            return None
        visible = replace(one, released=True).visible
        key = one.key
        views = step_views(visible, read_entries(visible, one.answers), one.result, key)
        return next((view for view in views if view.step.key == self.key), None)

    def save(self, instructor: User, sent: QueryDict, usual_reason: str) -> bool:
        """Whether it saved a change. A line that could not be saved keeps its form bound."""
        form = LineForm(sent, prefix=self.form.prefix)
        if not form.edited:
            return False
        seen = sent.get(form.add_prefix("seen"), "")
        try:
            # Said even of a typo, since the page sent back can overwrite the change.
            if seen != self.seen:
                raise workflow.Refused(workflow.CHANGED)
            if form.is_valid():
                percent, reason = form.cleaned_data["percent"], form.cleaned_data["reason"]
                self._store(instructor, seen, percent, reason, usual_reason)
                return True
        except workflow.Refused as refusal:
            self.refusal = str(refusal)
        self.form = form
        return False

    def _store(self, actor: User, seen: str, percent: int | None, reason: str, usual: str) -> None:
        if not self.subject.step:
            decisions.score_conclusions(actor, self.work, seen=seen, score=percent)
            return
        if percent is None and self.percent is None:
            raise workflow.Refused(_("Enter the marks that this reason is for."))
        if percent is not None and not (reason or usual):
            raise workflow.Refused(_("Give a reason, here or for all at the top of the page."))
        where: dict[str, Any] = {"sheet": self.one.sheet.pk if self.one else 0, "step": self.key}
        decisions.override(
            actor, self.work, seen=seen, percent=percent, reason=reason or usual, **where
        )


def lines_of(rows: list[Row], subject: Subject, shares: Shares) -> list[Line]:
    """A step is shown as in the attempt whose score counts, which an override changes."""
    lines = [Line(row, subject, shares) for row in rows]
    counted = Attempt.objects.filter(sheet=OuterRef("pk"), after_release=False).order_by("-number")
    sheets = Sheet.objects.filter(pk__in=[line.one.sheet.pk for line in lines if line.one])
    found = Attempt.objects.filter(pk__in=sheets.values(last=Subquery(counted.values("pk")[:1])))
    attempts = {one.sheet_id: one for one in found.select_related("sheet__part")}
    for line in lines:
        if line.one and (attempt := attempts.get(line.one.sheet.pk)):
            line.counted = replace(line.one, sheet=attempt.sheet, attempt=attempt)
    return lines
