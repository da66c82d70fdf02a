"""Marking put into words: what a step asks for, and what its verdict means."""

from collections.abc import Iterable

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from apps.figures.numbers import number_text
from apps.marking.answers import read_cell
from apps.marking.matcher import PROBABILITY_DECIMALS
from apps.marking.mistakes import describe_mistake
from apps.marking.results import StepResult, Verdict
from apps.marking.rules import Rules
from apps.marking.steps import Step
from apps.tasks.presentation.tables import answer_cell
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.task import Task


def precision_text(step: Step, rules: Rules) -> str:
    """The precision that the step asks for; empty for a choice."""
    precision, quantity = step.precision, step.quantity
    if quantity.options:
        return ""
    if quantity.exact:
        return _("The exact number.")
    if precision.decimals is not None:
        return ngettext(
            "To %(count)d decimal place.", "To %(count)d decimal places.", precision.decimals
        ) % {"count": precision.decimals}
    details = {
        "share": number_text(100 * max(rules.tolerance, precision.also_relative)),
        "count": precision.also_decimals or PROBABILITY_DECIMALS,
    }
    if quantity.probability:
        text = _(
            "Round to 3 or more significant digits or to %(count)d decimals, "
            "or stay within %(share)s%% of the smaller of $p$ and $1 - p$."
        )
    elif precision.also_decimals:
        text = _(
            "Round to 3 or more significant digits or to %(count)d decimals, "
            "or stay within %(share)s%%."
        )
    else:
        text = _("Round to 3 or more significant digits, or stay within %(share)s%%.")
    return text % details


def held_back_text(visible: VisibleValues, step: Step) -> str:
    """Empty unless it is a provided step that waits for right answers."""
    if awaited := visible.awaited_by(step):
        text = _("This is given to you once these steps are right: %(steps)s.")
        return text % {"steps": _quoted_titles(awaited)}
    return ""


def _quoted_titles(steps: Iterable[Step]) -> str:
    return ", ".join(_("“%(step)s”") % {"step": step.title} for step in steps)


def understood(step: Step, text: str) -> str:
    """How the text of one cell was read, to show the student. Raises Unreadable."""
    return understood_value(step, read_cell(step, text).value)


def understood_value(step: Step, value: float) -> str:
    return answer_cell(step, value, digits=15).text


def feedback(task: Task, step: Step, result: StepResult) -> list[str]:
    """Sentences for the student, with `$...$` for TeX. None of them gives a value."""
    lines, steps = [], task.steps | task.substeps
    if names := _quoted_titles(steps[key] for key in result.origins if key in steps):
        if result.verdict is Verdict.FOLLOWS:
            text = _("This agrees with your earlier answers. The error began in %(steps)s.")
        else:
            text = _("Part of this carries on an error that began in %(steps)s.")
        lines.append(text % {"steps": names})
    if result.mend_first in steps:
        text = _("It earns no marks until you put %(step)s right.")
        lines.append(text % {"step": _quoted_titles([steps[result.mend_first]])})
    elif result.verdict is Verdict.RIGHT and result.credit < 1 and not step.optional:
        lines.append(
            _("This needs no calculation, so it earns its marks once other steps are right too.")
        )
    if result.mistake and (mistake := describe_mistake(step, result.mistake)):
        lines.append(f"{mistake.label}. {mistake.hint}")
    elif result.verdict is Verdict.WRONG and len(result.cells) > 1:
        lines.append(_("Work the cells marked wrong out again."))
    elif result.verdict is Verdict.WRONG:
        lines.append(_("This fits neither the data nor your earlier answers. Work it out again."))
    if result.verdict is Verdict.WRONG and step.substeps:
        lines.append(_where_it_went_wrong(step, result))
    if Verdict.COARSE in result.cells:
        lines.append(_("Rounded too far. Give more digits."))
    partly = result.verdict not in (Verdict.RIGHT, Verdict.UNREADABLE)
    if len(result.cells) > 1 and partly and not step.optional:
        counts = {"right": result.cells.count(Verdict.RIGHT), "all": len(result.cells)}
        lines.append(_("Cells right: %(right)d of %(all)d.") % counts)
    notes = (one.note for one in (*step.readings, *step.allowances) if one.name == result.reading)
    return [*lines, *(str(note) for note in notes if note)]


def _where_it_went_wrong(step: Step, result: StepResult) -> str:
    checked = [
        (one, result.substeps[one.key]) for one in step.substeps if one.key in result.substeps
    ]
    for one, found in checked:
        if found.verdict in (Verdict.WRONG, Verdict.COARSE):
            return _("Your working first goes wrong at “%(step)s”.") % {"step": one.title}
    if checked:
        return _("The working that you have entered holds, so look at what comes after it.")
    return _("To find where it goes wrong, enter your working under “Smaller steps”.")
