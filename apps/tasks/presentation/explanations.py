"""Marking put into words: what a step asks for, and what its verdict means."""

import re
from collections.abc import Iterable, Mapping

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from apps.figures.numbers import decimal_mark, number_text
from apps.marking.answers import read_cell
from apps.marking.matcher import PROBABILITY_DECIMALS
from apps.marking.mistakes import describe_mistake
from apps.marking.results import Result, StepResult, Verdict
from apps.marking.rules import Rules
from apps.marking.steps import Step
from apps.tasks.presentation.tables import answer_cell
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.task import Task

_PLAIN_NUMBER = re.compile(r"-?\d+(?:[.,]\d+)?")
_MAYBE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}([.,])\d{3}")


def precision_text(step: Step, rules: Rules) -> str:
    """The precision that the step asks for; empty for a choice."""
    precision, quantity = step.precision, step.quantity
    if quantity.options or step.measured:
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


def precision_rule(steps: Iterable[Step], rules: Rules) -> str:
    """What holds for every step without a `precision_exception`."""
    text = _("Keep at least three significant digits. An error of up to %(share)s%% is accepted.")
    text %= {"share": number_text(100 * rules.tolerance)}
    if any(step.quantity.probability for step in steps):
        text += " " + _(
            "For a probability, five decimal places are enough; "
            "near 1, its error is measured against $1 - p$."
        )
    return text


def precision_exception(step: Step, rules: Rules) -> str:
    precision, quantity = step.precision, step.quantity
    if quantity.options or quantity.exact or precision.decimals is not None:
        return precision_text(step, rules)
    lines = []
    share = number_text(100 * precision.also_relative)
    noted = re.search(rf"(?<![\d.,]){re.escape(share)}\s?%", str(step.note))
    if precision.also_relative > rules.tolerance and not noted:
        lines.append(_("Here an error of up to %(share)s%% is accepted.") % {"share": share})
    usual = PROBABILITY_DECIMALS if quantity.probability else None
    if (count := precision.also_decimals) and count != usual:
        text = ngettext(
            "Here %(count)d decimal place is enough.",
            "Here %(count)d decimal places are enough.",
            count,
        )
        lines.append(text % {"count": count})
    return " ".join(lines)


def held_back_text(visible: VisibleValues, step: Step) -> str:
    """Empty unless it is a provided step that waits for right answers."""
    if awaited := visible.awaited_by(step):
        text = _("This is given to you once these steps are right: %(steps)s.")
        if step.key in visible.unmeasured:
            text = _("This is given to you once you have entered and checked %(steps)s.")
        return text % {"steps": _quoted_titles(awaited)}
    return ""


def _quoted_titles(steps: Iterable[Step]) -> str:
    return ", ".join(_("“%(step)s”") % {"step": step.title} for step in steps)


def understood(step: Step, text: str) -> str:
    """How the text of one cell was read, to show the student. Raises Unreadable."""
    return understood_value(step, read_cell(step, text).value)


def understood_value(step: Step, value: float) -> str:
    return answer_cell(step, value, digits=15).text


def reading_note(step: Step, text: str, understood: str) -> str:
    """Empty for a choice, and for a plain number that can be read in only one way."""
    text = text.strip()
    doubtful = (match := _MAYBE_THOUSANDS.fullmatch(text)) and match[1] != decimal_mark()
    plain = _PLAIN_NUMBER.fullmatch(text) and not doubtful
    if not understood or plain or step.quantity.options or text.split() == understood.split():
        return ""
    return _("Read as") + f" {understood}"


def consequences(key: str, result: Result, numbers: Mapping[str, int]) -> list[str]:
    """What an error in this step does to later ones. It is said here, and not at each of them."""
    found = [(n, result.steps[other]) for other, n in numbers.items() if other in result.steps]
    followers = [n for n, one in found if key in one.origins]
    unearned = [n for n, one in found if one.mend_first == key and n != numbers.get(key)]
    lines = []
    if followers:
        text = _("Steps that carry this error on: %(steps)s.")
        lines.append(text % {"steps": ", ".join(map(str, followers))})
    if unearned and unearned == followers:
        lines.append(_("They earn no marks until you put this step right."))
    elif unearned:
        text = _("Steps that earn no marks until you put this one right: %(steps)s.")
        lines.append(text % {"steps": ", ".join(map(str, unearned))})
    return [" ".join(lines)] if lines else []


def feedback(task: Task, step: Step, result: StepResult) -> list[str]:
    """Sentences for the student, with `$...$` for TeX. None of them gives a value."""
    lines, steps = [], task.steps | task.substeps
    if names := _quoted_titles(steps[key] for key in result.origins if key in steps):
        if result.verdict is Verdict.FOLLOWS:
            text = _("This agrees with your earlier answers. The error began in %(steps)s.")
        else:
            text = _("Part of this carries on an error that began in %(steps)s.")
        lines.append(text % {"steps": names})
    if result.mend_first in steps and result.mend_first != step.key:
        text = _("It earns no marks until you put %(step)s right.")
        lines.append(text % {"step": _quoted_titles([steps[result.mend_first]])})
    return lines + own_feedback(step, result)


def doubts(result: StepResult) -> list[str]:
    """They are no hints, so they go wherever the verdict does."""
    if not result.cut_short:
        return []
    return [
        _(
            "The check reached its limit on calculation and could not finish this step. What is "
            "marked down here may in fact follow from an earlier slip, or be right."
        )
    ]


def own_feedback(step: Step, result: StepResult) -> list[str]:
    """Without what the step owes to an earlier error."""
    lines = doubts(result)
    waiting = result.verdict is Verdict.RIGHT and result.credit < 1
    if waiting and not (step.optional or result.mend_first):
        lines.append(
            _("This needs no calculation, so it earns its marks once other steps are right too.")
        )
    if result.mistake and (mistake := describe_mistake(step, result.mistake)):
        lines.append(f"{mistake.label}. {mistake.hint}")
    elif result.verdict is Verdict.WRONG and not result.cut_short:
        lines.append(
            _("Work the cells marked wrong out again.")
            if len(result.cells) > 1
            else _("This fits neither the data nor your earlier answers. Work it out again.")
        )
    if result.verdict is Verdict.WRONG and step.substeps:
        lines.append(_where_it_went_wrong(step, result))
    if step.recurrence and not result.origins and Verdict.FOLLOWS in result.cells:
        lines.append(_("Other cells of this table carry the error on."))
    if result.mend_first == step.key:
        lines.append(_("Cells that carry it on earn no marks until you put it right."))
    if Verdict.COARSE in result.cells:
        lines.append(_("Rounded too far. Give more digits."))
    partly = result.verdict not in (Verdict.RIGHT, Verdict.FOLLOWS, Verdict.UNREADABLE)
    partly &= set(result.cells) != {Verdict.EMPTY}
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
