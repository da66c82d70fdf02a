"""The summary of unfinished work, which keeps the results that have been found."""

from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from apps.marking.steps import Formula, Step
from apps.reports.sentences import PLACEHOLDER, Sentences
from apps.tasks.presentation.tables import heading
from apps.tasks.prose import Item, Say, Show, Tabulate


def with_stand_ins(sentences: Sentences, summary: Sequence[Item]) -> list[Item]:
    """A sentence that lacks one of its values gives way to a list of the others."""
    if any(isinstance(item, Show) for item in summary):
        return list(summary)  # Its table has them.
    named = [_steps_in(sentences, item) for item in summary]
    broken = [any(sentences.lacks(step.key) for step in steps) for steps in named]
    told = {key for item in summary if isinstance(item, Tabulate) for key in item.steps}
    told |= {one.key for steps, gap in zip(named, broken, strict=True) if not gap for one in steps}
    items = []
    for item, steps, gap in zip(summary, named, broken, strict=True):
        left = [one for one in steps if gap and one.key not in told and _is_number(sentences, one)]
        told |= {step.key for step in left}
        if left and isinstance(item, Say):
            item = Say(_listing(left), joins=item.joins)
        items.append(item)
    return items


def _steps_in(sentences: Sentences, item: Item) -> list[Step]:
    """Those that a sentence names, if it is said or would be but for one of them."""
    if not isinstance(item, Say) or not sentences.applies(replace(item, when=None)):
        return []
    if callable(item.sentence):
        names = list(Formula(item.sentence, **item.names).needs)
        words = sentences.run(item.sentence, item)
    else:
        names, words = [], item.sentence
    keys = (key.removeprefix("value.") for key in PLACEHOLDER.findall(str(words or "")))
    names += [item.names.get(key, key) for key in keys]
    steps = sentences.visible.solution.steps
    named = [steps[name] for name in dict.fromkeys(names) if name in steps]
    if item.when is None or (holds := sentences.run(item.when, item)):
        return named
    return named if holds is None and any(sentences.lacks(step.key) for step in named) else []


def _is_number(sentences: Sentences, step: Step) -> bool:
    single = not sentences.visible.solution.cells[step.key].ndim
    return single and not (step.optional or step.quantity.options or sentences.lacks(step.key))


def _listing(steps: list[Step]) -> str:
    sentence = _("{quantity} is {value}.")
    return " ".join(
        sentence.format(quantity=heading(step.title, step.symbol), value=f"%(value.{step.key})s")
        for step in steps
    )
