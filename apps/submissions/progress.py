"""A work's standing in words: its state, what it lacks, and what to do next."""

from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext, pgettext

from apps.marking.results import Result, Verdict
from apps.marking.steps import Step
from apps.submissions.attempts import current_answers
from apps.submissions.form_fields import differ, read_entries
from apps.submissions.models import TOP_GRADE, Submission
from apps.submissions.status import SheetStanding, Standing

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


def started(standing: Standing) -> bool:
    opened = any(one.sheet.opened_at or one.attempt for one in standing.sheets)
    return opened or standing.submission.pk is not None


def state(standing: Standing) -> Badge:
    if not started(standing):
        return Badge(pgettext("state of a work", "Not started"))
    submission = standing.submission
    return Badge(submission.get_status_display(), _TONES.get(submission.status, "active"))


def next_action(standing: Standing) -> Link:
    work_url = reverse("submissions:work", args=[standing.work.pk])
    submission = standing.submission
    if submission.graded:
        return Link(_("See the result"), work_url)
    if submission.status == Status.HANDED_IN:
        return Link(_("See the work"), work_url)
    if submission.status == Status.RETURNED:
        return Link(_("Read the comment and correct"), work_url)
    for one in standing.sheets:
        if not one.complete and one.attempts_left != 0:
            return Link(_("Continue") if started(standing) else _("Start"), _sheet_url(one))
    for one in standing.sheets:
        if one.shown_result and not one.shown_result.all_right and one.attempts_left != 0:
            return Link(_("Correct the answers"), _sheet_url(one))
    text = _("Hand in the work") if submission.conclusions else _("Write the conclusions")
    return Link(text, work_url)


def first_to_fix(one: SheetStanding) -> Step | None:
    """The earliest error on the page, ahead of whatever only follows it or is unanswered."""
    if (result := one.shown_result) is None:
        return None
    for verdicts in ((Verdict.WRONG, Verdict.COARSE), (Verdict.EMPTY, Verdict.FOLLOWS)):
        keys = result.keys_with(*verdicts)
        if step := next((step for step in one.showing.steps if step.key in keys), None):
            return step
    return None


def tally(result: Result) -> list[tuple[Verdict, int]]:
    """How many of the asked steps have each verdict."""
    counts = ((one, len(result.keys_with(one))) for one in Verdict if one is not Verdict.PROVIDED)
    return [(verdict, count) for verdict, count in counts if count]


def gaps(standing: Standing) -> list[Link]:
    """What the work lacks, each with the place to put it right."""
    found = []
    for one in standing.sheets:
        prefix = f"{one.task.title}: " if len(standing.sheets) > 1 else ""
        found += [Link(prefix + text, _sheet_url(one)) for text in _sheet_gaps(standing, one)]
    if not standing.submission.conclusions:
        found.append(Link(_("The conclusions are not written."), "#id_conclusions"))
    return found


def _sheet_gaps(standing: Standing, one: SheetStanding) -> list[str]:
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
    if has_unchecked_edits(standing, one):
        texts.append(_("Your latest edits are not checked. Only checked answers are handed in."))
    return texts


def has_unchecked_edits(standing: Standing, one: SheetStanding) -> bool:
    return differ(one.showing, read_entries(one.showing, current_answers(standing, one)))


def _sheet_url(one: SheetStanding) -> str:
    return reverse("submissions:sheet", args=[one.sheet.pk])
