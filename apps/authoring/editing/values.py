"""As many values as an unfinished draft gives."""

from collections.abc import Collection
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter

from apps.authoring.building.calculation import calculate
from apps.authoring.definition import Definition, Step
from apps.authoring.editing.outline import keys_in_use, used_by
from apps.authoring.keys import new_key
from apps.formulas.evaluator import evaluate
from apps.formulas.limits import FormulaError
from apps.formulas.parser import parse
from apps.formulas.tree import COLUMN, ROW
from apps.formulas.values import Value


def values_of(definition: Definition, keys: Collection[str]) -> dict[str, Value]:
    """Of those keys and all that they need, whatever else is broken. Raises FormulaError."""
    steps = {step.key: step for step in definition.steps}
    needed: set[str] = set()
    waiting = set(keys)
    while waiting:
        needed.add(key := waiting.pop())
        waiting |= used_by(steps[key].formulas()) - needed if key in steps else set()
    return calculate(_only(definition, needed))


def known_values(definition: Definition) -> dict[str, Value]:
    """Without the steps that cannot be calculated, and those that follow from them."""
    with suppress(FormulaError):
        return calculate(definition)
    sound = {one.key for one in definition.inputs} | {ROW, COLUMN}
    needs = {step.key: used_by(step.formulas()) for step in definition.steps if _reads(step)}
    order = TopologicalSorter({key: used - {key} for key, used in needs.items()})
    with suppress(CycleError):  # It still gives all that stands ahead of the circle.
        order.prepare()
    tables = {step.key for step in definition.steps if step.shape}
    while ready := order.get_ready():
        sound |= {k for k in ready if k in needs and needs[k] - ({k} & tables) <= sound}
        order.done(*ready)
    for keys in (sound, ()):
        with suppress(FormulaError):
            return calculate(_only(definition, keys))
    return {}


def value_of(definition: Definition, formula: str, like: Step | None = None) -> Value:
    """Of a formula that is no step, in the shape of `like` if it has one. Raises FormulaError."""
    if not (like and like.shape):
        return evaluate(parse(formula), values_of(definition, used_by([formula])))
    key = new_key("trial", keys_in_use(definition))
    trial = Step(key=key, formula=formula, shape=like.shape, across=like.across)
    return values_of(definition.model_copy(update={"steps": [*definition.steps, trial]}), [key])[
        key
    ]


def _only(definition: Definition, keys: Collection[str]) -> Definition:
    steps = [step for step in definition.steps if step.key in keys]
    return definition.model_copy(update={"steps": steps})


def _reads(step: Step) -> bool:
    try:
        return all(parse(text) for text in step.formulas() if text or not step.pieces)
    except FormulaError:
        return False
