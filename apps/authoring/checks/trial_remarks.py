"""What a trial tells the author: what fails, where, and what to do about it."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from pydantic import BaseModel

from apps.authoring.checks.variant_set import Cause
from apps.authoring.definition import Chart, Definition, Input, Step
from apps.authoring.texts.markup import safe_text
from apps.authoring.texts.words import in_own_language
from apps.figures.formulas import plain_text
from apps.tasks.task import Task

MOST_NAMED = 8


class Place(BaseModel):
    key: str
    title: str
    route: str
    """Of the page on which it is edited."""


class Remark(BaseModel):
    text: str
    advice: str = ""
    places: list[Place] = []
    blocks: bool = False


def _listed(names: Sequence[object]) -> str:
    shown = ", ".join(map(str, names[:MOST_NAMED]))
    if len(names) <= MOST_NAMED:
        return shown
    return _("%(names)s and %(count)d more") % {"names": shown, "count": len(names) - MOST_NAMED}


def _title(one: Input | Step | Chart) -> str:
    return plain_text(safe_text(in_own_language(one.title))) or getattr(one, "name", "") or one.key


class Remarks:
    def __init__(self, definition: Definition) -> None:
        self.definition = definition
        items: dict[str, Sequence[Input | Step | Chart]] = {
            "authoring:input": definition.inputs,
            "authoring:step": definition.steps,
            "authoring:chart": definition.charts,
        }
        self.places = {
            one.key: Place(key=one.key, title=_title(one), route=route)
            for route, listed in items.items()
            for one in listed
        }

    def _remark(
        self, text: str, advice: str = "", keys: Sequence[str] = (), blocks: bool = False
    ) -> Remark:
        places = [self.places[key] for key in keys if key in self.places]
        return Remark(text=text, advice=advice, places=places, blocks=blocks)

    def problem(self, key: str, message: str) -> Remark:
        return self._remark(message, keys=[key], blocks=True)

    def untitled(self) -> Remark:
        text = _("The task has no title, so reports will call it “Untitled task”.")
        return self._remark(text, _("Give it one among its texts."))

    def given_variants(self, task: Task, cause: Cause, numbers: list[int]) -> Remark:
        why, advice, key = self._cause(task, cause)
        text = _("In variants %(numbers)s: %(cause)s")
        blocks = isinstance(cause, str) or cause.kind in ("degenerate", "caution")
        words = {"numbers": _listed(numbers), "cause": why}
        return self._remark(text % words, advice, [key], blocks)

    def rejected_draws(
        self, task: Task, cause: Cause, count: int, draws: int, blocks: bool
    ) -> Remark:
        why, advice, key = self._cause(task, cause)
        text = _("%(count)d of %(draws)d generated variants had to be dropped: %(cause)s")
        words = {"count": count, "draws": draws, "cause": why}
        return self._remark(text % words, advice, [key], blocks)

    def _cause(self, task: Task, cause: Cause) -> tuple[str, str, str]:
        if isinstance(cause, str):
            why = _("the calculation fails (%(cause)s).") % {"cause": cause}
            return why, _("Change the inputs’ values or ranges, or correct the formula."), ""
        if cause.kind == "edge":
            why = _("the answer is so near the borderline that rounding could change it.")
            return why, _("Move the inputs’ values or ranges away from the borderline."), cause.step
        if cause.kind == "mistake":
            label = next(m.label for m in task.steps[cause.step].mistakes if m.name == cause.name)
            why = _("the mistake “%(name)s” gives the right answer.")
            advice = _("Correct or remove that mistake, or change the inputs’ values or ranges.")
            return why % {"name": plain_text(str(label))}, advice, cause.step
        if (key := cause.name.split()[0]) in task.steps and not cause.name[-1].isdigit():
            why = _("this step has no value, or one that its kind of answer does not allow.")
            return why, _("Change the inputs’ values or ranges, or correct the formula."), key
        condition = self.definition.conditions[int(cause.name.split()[-1]) - 1]
        name = in_own_language(condition.note) or condition.formula
        why = _("the condition “%(name)s” is not met.") % {"name": name}
        return why, _("Loosen the condition, or change the inputs’ values or ranges."), ""

    def nothing_varies(self) -> Remark:
        return self._remark(
            _("Nothing varies, so all students get the same numbers."),
            _("Give some inputs a range, a list or a table of variants."),
        )

    def few_variants(self, count: int) -> Remark:
        text = _("Different variants: only %(count)d. In a larger group they will repeat.")
        return self._remark(text % {"count": count}, _("Vary more inputs, or widen their ranges."))

    def too_slow(self) -> Remark:
        return self._remark(
            _("The variants could not be made in the time allowed."),
            _("Shorten the tables, loosen the conditions, or split the task in two."),
            blocks=True,
        )

    def cut_short(self) -> Remark:
        return self._remark(
            _("The task is slow to mark, so fewer simulated students were tried than usual."),
            _("Shorten the tables, or hide the steps that students need not enter."),
        )

    def errors_not_followed(self) -> Remark:
        text = _(
            "On a paper with many errors, the check reaches its limit on calculation and stops "
            "following them. You will have to look over such papers yourself."
        )
        advice = _("Shorten the tables, or hide the steps that students need not enter.")
        return self._remark(text, advice)

    def worded(self, key: str, words: list[str], numbers: list[int]) -> Remark:
        text = _("In variants %(numbers)s this step gives a text in place of a number: %(words)s.")
        quoted = [_("“%(step)s”") % {"step": word} for word in words]
        advice = _("Students answer with that text. To have no such variants, add a condition.")
        details = {"numbers": _listed(numbers), "words": _listed(quoted)}
        return self._remark(text % details, advice, [key])

    def exact_work_fails(self, key: str, count: int, tried: int) -> Remark:
        text = _(
            "A simulated student who calculates exactly loses marks here, "
            "in %(count)d of %(tried)d variants."
        )
        advice = _(
            "Check this step’s other accepted formulas, and the kind of answer and the decimals "
            "here and in the steps that it uses."
        )
        return self._remark(text % {"count": count, "tried": tried}, advice, [key], blocks=True)

    def rounded_work_fails(self, key: str, count: int, tried: int, digits: int) -> Remark:
        text = _(
            "An honest simulated student who rounds to %(digits)d digits loses marks here, "
            "in %(count)d of %(tried)d variants."
        )
        advice = _("Give this step a wider tolerance, or ask for more decimals in those it uses.")
        return self._remark(
            text % {"count": count, "tried": tried, "digits": digits}, advice, [key]
        )

    def guessed(self, keys: list[str]) -> Remark:
        return self._remark(
            _("A guess such as 0, 1 or 100 earns marks here with no work."),
            _("Make such a step provided or hidden, or vary the inputs that it uses."),
            keys,
        )

    def given_away(self, keys: list[str]) -> Remark:
        return self._remark(
            _("A number that the student’s page already shows earns marks here."),
            _("Make such a step provided or hidden, or hide what gives it away."),
            keys,
        )

    def copied(self, score: float, keys: list[str]) -> Remark:
        text = _("The answers of another variant earn %(percent)d%% of the marks.")
        advice = _("Vary more inputs, or widen their ranges.")
        return self._remark(text % {"percent": round(100 * score)}, advice, keys)
