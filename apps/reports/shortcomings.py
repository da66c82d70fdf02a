"""What a report admits about work that is unfinished, not right or not handed in."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.marking.results import StepResult, Verdict
from apps.marking.units import Text
from apps.reports.report import Chapter, Report, Stage
from apps.tasks.presentation.tables import heading

FAULTS = {
    Verdict.EMPTY: gettext_lazy("Not answered in full: %(steps)s."),
    Verdict.UNREADABLE: gettext_lazy("Could not be read: %(steps)s."),
    Verdict.WRONG: gettext_lazy("Not right: %(steps)s."),
    Verdict.FOLLOWS: gettext_lazy("Affected by an earlier error: %(steps)s."),
    Verdict.COARSE: gettext_lazy("Given with too few digits: %(steps)s."),
}
CUT_SHORT = gettext_lazy(
    "Not accepted, but the check reached its limit on calculation, so these may be right or "
    "follow from an earlier error: %(steps)s."
)


def stamp(report: Report) -> str:
    """A short warning for the title page and the footers; empty for complete, handed-in work."""
    if report.stage in (Stage.WORKED_SOLUTION, Stage.BLANK):
        return ""
    answered = all(chapter.result and chapter.result.complete for chapter in report.chapters)
    if not answered or not report.conclusions.strip() or _unwritten(report):
        return _("The work is unfinished")
    if report.stage is Stage.RETURNED:
        return _("Returned for correction")
    return _("Draft: not handed in yet") if report.stage is Stage.DRAFT else ""


def shortcomings(report: Report) -> list[str]:
    """Sentences that name the steps at fault, and never a value."""
    if report.stage in (Stage.WORKED_SOLUTION, Stage.BLANK):
        return []
    found = [
        f"{chapter.visible.task.title}. {fault}" if report.is_bundle else fault
        for chapter in report.chapters
        for fault in _faults(chapter)
    ]
    if not report.conclusions.strip():
        found.append(_("The conclusions have not been written."))
    text = _("No conclusions are written under “%(title)s”.")
    found += [text % {"title": title} for title in _unwritten(report)]
    if report.stage is Stage.DRAFT:
        found.append(_("The work has not been handed in."))
    if report.stage is Stage.RETURNED:
        found.append(_("The instructor has returned the work for correction."))
    return found


def _unwritten(report: Report) -> list[str]:
    return [title for title, text in report.headed_conclusions if not text]


def _faults(chapter: Chapter) -> Iterator[str]:
    if chapter.result is None:
        yield _("No answers have been submitted.")
        return
    named: dict[Text, list[str]] = {sentence: [] for sentence in (*FAULTS.values(), CUT_SHORT)}
    for step in chapter.visible.steps:
        if result := chapter.result.steps.get(step.key):
            for sentence in _said_of(result, chapter.verdicts_shown):
                named[sentence].append(heading(_in_a_list(str(step.title)), step.symbol))
    yield from (said % {"steps": "; ".join(names)} for said, names in named.items() if names)


def _said_of(result: StepResult, verdicts_shown: bool) -> Iterator[Text]:
    # A table's own verdict is its worst cell's, which would hide the empty ones.
    if Verdict.EMPTY in (result.verdict, *result.cells):
        yield FAULTS[Verdict.EMPTY]
    if verdicts_shown and result.verdict in FAULTS and result.verdict is not Verdict.EMPTY:
        in_doubt = result.cut_short and result.verdict is not Verdict.UNREADABLE
        yield CUT_SHORT if in_doubt else FAULTS[result.verdict]


def _in_a_list(title: str) -> str:
    return _("“%(title)s”") % {"title": title}
