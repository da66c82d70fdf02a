"""A work's status in words: its state, what it lacks, and what to do next."""

from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext, pgettext

from apps.marking.results import Result, Verdict
from apps.marking.steps import Step
from apps.submissions.attempts import current_answers
from apps.submissions.form_fields import differ, read_entries
from apps.submissions.models import TOP_GRADE, Submission
from apps.submissions.status import SheetStatus, WorkStatus
from apps.tasks.presentation.visible_values import VisibleValues

Status = Submission.Status
_TONES: dict[str, str] = {
    Status.HANDED_IN: "info",
    Status.RETURNED: "warning",
    Status.GRADED: "success",
}


@dataclass(frozen=True)
class Badge:
    text: str
    tone: str = ""


@dataclass(frozen=True)
class Link:
    text: str
    url: str


def points(score: float) -> int:
    """Out of 100, which only faultless work reaches."""
    rounded = int(score * TOP_GRADE + 0.5)
    return rounded if score >= 1 else min(rounded, TOP_GRADE - 1)


def started(work_status: WorkStatus) -> bool:
    opened = any(one.sheet.opened_at or one.attempt for one in work_status.sheets)
    return opened or work_status.submission.pk is not None


def state(work_status: WorkStatus) -> Badge:
    if work_status.work.excused:
        return Badge(pgettext("state of a work", "Excused"), "success")
    if not started(work_status):
        return Badge(pgettext("state of a work", "Not started"))
    submission = work_status.submission
    return Badge(submission.get_status_display(), _TONES.get(submission.status, "active"))


def next_action(work_status: WorkStatus) -> Link:
    work_url = reverse("submissions:work", args=[work_status.work.pk])
    submission = work_status.submission
    if submission.graded:
        return Link(_("See the result"), work_url)
    if submission.status == Status.HANDED_IN:
        return Link(_("See the work"), work_url)
    if submission.status == Status.RETURNED:
        return Link(_("Read the comment and correct"), work_url)
    for one in work_status.sheets:
        if not one.complete and one.attempts_left != 0:
            return Link(_("Continue") if started(work_status) else _("Start"), _sheet_url(one))
    for one in work_status.sheets:
        if one.shown_result and not one.shown_result.all_right and one.attempts_left != 0:
            return Link(_("Correct the answers"), _sheet_url(one))
    text = _("Hand in the work") if work_status.concluded else _("Write the conclusions")
    return Link(text, work_url)


def first_to_fix(one: SheetStatus) -> Step | None:
    return first_error(one.visible, one.shown_result) if one.shown_result else None


def first_error(visible: VisibleValues, result: Result) -> Step | None:
    """The earliest error on the page, ahead of whatever only follows it or is unanswered."""
    for verdicts in ((Verdict.WRONG, Verdict.COARSE), (Verdict.EMPTY, Verdict.FOLLOWS)):
        keys = result.keys_with(*verdicts)
        if step := next((step for step in visible.steps if step.key in keys), None):
            return step
    return None


def tally(result: Result) -> list[tuple[Verdict, int]]:
    """How many of the asked steps have each verdict."""
    verdicts = [step.verdict for step in result.steps.values() if not step.accepted]
    counts = ((one, verdicts.count(one)) for one in Verdict if one is not Verdict.PROVIDED)
    return [(verdict, count) for verdict, count in counts if count]


def gaps(work_status: WorkStatus) -> list[Link]:
    """What the work lacks, each with the place to put it right."""
    found = []
    for one in work_status.sheets:
        prefix = f"{one.task.title}: " if len(work_status.sheets) > 1 else ""
        found += [Link(prefix + text, _sheet_url(one)) for text in _sheet_gaps(work_status, one)]
    missing = [box for box in work_status.conclusion_boxes if box.missing]
    if work_status.submission.all_conclusions:
        text = _("No conclusions are written under “%(title)s”.")
        found += [Link(text % {"title": box.title}, f"#id_{box.name}") for box in missing]
    elif missing:
        found.append(Link(_("The conclusions are not written."), f"#id_{missing[0].name}"))
    return found


def _sheet_gaps(work_status: WorkStatus, one: SheetStatus) -> list[str]:
    if one.result is None:
        return [_("No answers have been checked yet.")]
    texts = []
    if count := sum(Verdict.EMPTY in step.cells for step in one.result.steps.values()):
        text = ngettext(
            "%(count)d step is not fully answered.",
            "%(count)d steps are not fully answered.",
            count,
        )
        texts.append(text % {"count": count})
    if has_unchecked_edits(work_status, one):
        texts.append(_("Your latest edits are not checked. Only checked answers are handed in."))
    return texts


def has_unchecked_edits(work_status: WorkStatus, one: SheetStatus) -> bool:
    typed = current_answers(work_status, one)
    # Straight after a check the texts are the same, and no number needs reading.
    if one.attempt and {k: v for k, v in one.answers.items() if k in typed or v} == typed:
        return False
    return differ(one.visible, read_entries(one.visible, typed))


def _sheet_url(one: SheetStatus) -> str:
    return reverse("submissions:sheet", args=[one.sheet.pk])
