"""The reply to a check that is made in place: the verdicts, and no page.

It is built from what the page itself may show, and draws no figure: those are fetched after it.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from apps.marking.giveaways import giveaways
from apps.marking.measurements import resting_on
from apps.marking.results import Result, Verdict
from apps.submissions import attempts, progress, widgets
from apps.submissions.draft_edits import Fields, tidy
from apps.submissions.sheet_page import StepView, step_views
from apps.submissions.status import SheetStatus
from apps.submissions.workflow import Refused
from apps.tasks.presentation.visible_values import VisibleValues

Reply = dict[str, Any]


@dataclass(frozen=True)
class ScoreLine:
    """A check in one line, which stays beside the button and is read aloud."""

    text: str = ""
    step: str = ""
    """The key of the step to begin with."""

    @classmethod
    def of(cls, visible: VisibleValues, result: Result | None, score: float | None) -> "ScoreLine":
        """`result` and `score` are None where they are hidden."""
        if score is None:
            return cls(_("Your answers are recorded."))
        parts = [f"{_('Score')}: {progress.points(score)}%."]
        if result is None:
            return cls(parts[0])
        parts += [f"{verdict.label}: {count}." for verdict, count in progress.tally(result)]
        first = progress.first_error(visible, result)
        return cls(" ".join(parts), first.key if first else "")

    @classmethod
    def of_sheet(cls, one: SheetStatus) -> "ScoreLine":
        if one.attempt is None:
            return cls()
        return cls.of(
            one.visible, one.shown_result, one.headline_score if one.shows_score else None
        )


def wants_reply(request: HttpRequest) -> bool:
    return request.headers.get("Accept") == "application/json"


def check_reply(one: SheetStatus, message: str = "") -> Reply:
    """`one` is the sheet after the check, as its student may see it."""
    reply = verdicts_reply(one.visible, one.shown_result, ScoreLine.of_sheet(one), one.shows_hints)
    number = one.attempt.number if one.attempt else None
    return reply | {"attempt": number, "left": one.attempts_left, "message": message}


def verdicts_reply(
    visible: VisibleValues, result: Result | None, score_line: ScoreLine, hints: bool = True
) -> Reply:
    views = step_views(visible, {}, result, hints=hints)
    marked = [one for view in views for one in (*view.substeps, view)]
    steps = {
        one.step.key: _marks(one, one.result.verdict)
        for one in marked
        if one.result and one.result.verdict is not Verdict.PROVIDED
    }
    used = {cell for step in steps.values() for cell in step.get("cells", ()) if cell}
    return {
        "checked": True,
        "attempt": None,
        "steps": steps,
        "signs": {verdict: widgets.verdict_html(verdict, brief=True) for verdict in used},
        "parts": _given_parts(visible, views),
        "score_line": {"text": score_line.text, "step": score_line.step},
    }


def _given_parts(visible: VisibleValues, views: Iterable[StepView]) -> dict[str, str]:
    """The provided values that a check may change."""
    changing = set(giveaways(visible.solution, visible.rules).held_back)
    for step in visible.task.measurements:
        changing |= resting_on(visible.task, step.compute.needs[0])
    return {
        f"given-{view.step.key}": widgets.given_value(view)
        for view in views
        if view.step.key in changing and visible.rules.provides(view.step)
    }


def _marks(view: StepView, verdict: Verdict) -> Reply:
    marks: Reply = {"verdict": verdict, "html": widgets.step_verdict(view)}
    if note := widgets.step_feedback(view):
        marks["note"] = note
    if view.visible.solution.cells[view.step.key].ndim:
        marks["cells"] = view.cell_verdicts
        if view.step.measured:
            marks["signs"] = widgets.cell_signs(view)
    return marks


def refusal_reply(refusal: Refused) -> Reply:
    """Nothing was marked, so the verdicts on the page stay as they are."""
    reply: Reply = {"checked": False, "attempt": None, "steps": {}, "message": str(refusal)}
    if isinstance(refusal, attempts.LastAttempt):
        reply["confirm"] = True
    elif isinstance(refusal, attempts.OnlyMeasured):
        reply["parts"] = _given_parts(refusal.visible, step_views(refusal.visible, {}, None))
    elif isinstance(refusal, attempts.ChangedElsewhere):
        reply["conflicts"] = refusal.fields
    elif isinstance(refusal, attempts.UnreadableAnswers):
        reply["unreadable"] = refusal.steps
        unread = _("Some answers cannot be read. Everything you typed is kept.")
        reply["message"] = f"{unread} {_('Nothing was marked, and no attempt was used.')}"
    return reply


def draft_changes(posted: Mapping[str, Any], names: list[str], draft: Fields) -> Fields:
    """Where the saved draft differs from the sent form: by another tab, or by a pasted block."""
    texts = {name: draft.get(name, "") for name in names}
    return {name: text for name, text in texts.items() if tidy(text) != tidy(posted.get(name, ""))}
