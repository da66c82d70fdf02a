"""A sheet's attempts, folded one by one into a few short texts."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from apps.marking.results import Result, StepResult, Verdict


class History(NamedTuple):
    """A text has a step's key on each line or, for mistakes, the key, a tab and a name."""

    first_score: float
    latest_score: float
    answered: str = ""
    first_errors: str = ""
    """An error began here in the first attempt that answered the step."""
    latest_errors: str = ""
    followers: str = ""
    """In the latest attempt, these only carry an earlier error on."""
    mistakes: str = ""
    latest_mistakes: str = ""


def folded(before: History | None, result: Result) -> History:
    """With one more attempt."""
    before = before or History(result.score, result.score)
    steps = result.steps
    answered = {key for key, step in steps.items() if set(step.cells) - {Verdict.EMPTY}}
    errors = {key for key, step in steps.items() if begins_error(step)}
    mistakes = {f"{key}\t{step.mistake}" for key, step in steps.items() if step.mistake}
    known = before.answered.splitlines()
    return History(
        before.first_score,
        result.score,
        _text(answered, known),
        _text(errors.difference(known), before.first_errors.splitlines()),
        _text(errors),
        _text({key for key, step in steps.items() if step.origins} - errors),
        _text(mistakes, before.mistakes.splitlines()),
        _text(mistakes),
    )


def history_of(
    attempts: Iterable[tuple[Any, Mapping[str, Any]]], overrides: Iterable[Any]
) -> History | None:
    """From stored results with their answers, the oldest first, and the sheet's overrides."""
    history, overrides = None, list(overrides)
    for stored, answers in attempts:
        result = Result.model_validate(stored)
        for one in overrides:
            if one.step in result.steps and answers.get(one.step) == one.answer:
                result.steps[one.step] = _by_hand(result.steps[one.step], one.percent / 100)
        history = folded(history, result)
    return history


def begins_error(step: StepResult) -> bool:
    """Whether the step has a fault of its own, whatever it also inherits."""
    return Verdict.WRONG in step.cells or (Verdict.COARSE in step.cells and not step.origins)


def _by_hand(step: StepResult, credit: float) -> StepResult:
    """Full marks clear the step's error, and marks taken from a right answer make one."""
    if credit < 1 and step.verdict is not Verdict.RIGHT:
        return step.model_copy(update={"credit": credit})
    verdict = Verdict.WRONG if credit < 1 else Verdict.RIGHT
    return StepResult(verdict=verdict, credit=credit, weight=step.weight, cells=[verdict])


def _text(lines: set[str], more: Iterable[str] = ()) -> str:
    return "\n".join(sorted(lines.union(more)))
