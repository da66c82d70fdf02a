"""The order of a draft's steps and charts, and what depends on what. All change it in place."""

from collections.abc import Collection, Iterable

from apps.authoring.definition import Chart, Condition, Definition, Section, Step
from apps.formulas.limits import FormulaError
from apps.formulas.parser import parse
from apps.formulas.tree import names_in


def keys_in_use(definition: Definition) -> set[str]:
    return {one.key for one in definition.quantities()} | {one.key for one in definition.charts}


def items(definition: Definition) -> dict[str, Step | Chart]:
    found: list[Step | Chart] = [*definition.steps, *definition.charts]
    return {one.key: one for one in found}


def arranged(definition: Definition) -> Definition:
    """A copy in which each step and chart stands in exactly one section."""
    copy = definition.model_copy(deep=True)
    waiting = items(copy)
    copy.sections = copy.sections or [Section()]
    for section in copy.sections:
        section.items = [key for key in section.items if waiting.pop(key, None)]
    copy.sections[-1].items += waiting
    return copy


def move(definition: Definition, keys: Collection[str], section: int, before: str = "") -> None:
    """To the section's end, or ahead of one of its items. They keep their own order."""
    moved = [key for one in definition.sections for key in one.items if key in keys]
    target = definition.sections[section]
    ahead = target.items[: target.items.index(before)] if before in target.items else target.items
    place = sum(key not in keys for key in ahead)
    for one in definition.sections:
        one.items = [key for key in one.items if key not in keys]
    target.items[place:place] = moved


def section_of(definition: Definition, key: str) -> int:
    return next(n for n, section in enumerate(definition.sections) if key in section.items)


def shift(definition: Definition, key: str, by: int) -> None:
    """One place up or down; from a section's edge, into the next section."""
    number = section_of(definition, key)
    keys = definition.sections[number].items
    place = keys.index(key)
    if 0 <= place + by < len(keys):
        keys.insert(place + by, keys.pop(place))
    elif 0 <= number + by < len(definition.sections):
        other = definition.sections[number + by].items
        other.insert(0 if by > 0 else len(other), keys.pop(place))


def remove_section(definition: Definition, number: int) -> None:
    """Its steps and its prose join a neighbour."""
    if len(definition.sections) == 1:
        definition.sections[0].title = {}
        return
    first, second = definition.sections[max(number, 1) - 1 :][:2]
    first.items += second.items
    first.title = first.title if number else second.title
    for language, prose in second.prose.items():
        first.prose[language] = f"{first.prose.get(language, '')}\n\n{prose}".strip()
    del definition.sections[max(number, 1)]


def used_by(formulas: Iterable[str]) -> set[str]:
    used: set[str] = set()
    for formula in formulas:
        try:
            used.update(names_in(parse(formula)))
        except FormulaError:
            continue
    return used


def users(definition: Definition, keys: Collection[str]) -> list[Step | Chart | Condition]:
    """Those, other than `keys` themselves, that could not do without them."""
    found: list[Step | Chart | Condition] = []
    for step in definition.steps:
        others = [one.formula for one in step.accepted] + [one.formula for one in step.mistakes]
        used = {*used_by(step.formulas() + others), step.row_labels, step.column_labels}
        if step.key not in keys and not used.isdisjoint(keys):
            found.append(step)
    for chart in definition.charts:
        used_in_series = used_by(text for one in chart.series for text in (one.x, one.y))
        if chart.key not in keys and not used_in_series.isdisjoint(keys):
            found.append(chart)
    conditions = definition.conditions
    return found + [one for one in conditions if not used_by([one.formula]).isdisjoint(keys)]


def remove(definition: Definition, keys: Collection[str]) -> None:
    definition.inputs = [one for one in definition.inputs if one.key not in keys]
    definition.steps = [one for one in definition.steps if one.key not in keys]
    definition.charts = [one for one in definition.charts if one.key not in keys]
    for section in definition.sections:
        section.items = [key for key in section.items if key not in keys]
    drop_columns(definition, keys)


def drop_columns(definition: Definition, keys: Collection[str]) -> None:
    """From the table of variants."""
    definition.variants = {
        number: kept
        for number, row in definition.variants.items()
        if (kept := {key: value for key, value in row.items() if key not in keys})
    }
