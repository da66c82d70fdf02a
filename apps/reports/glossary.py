"""The meanings of a chapter's symbols, each handed out where the symbol first appears."""

import re
from collections.abc import Iterator, Sequence

from apps.figures.symbols import CONSTANTS, general_names, symbols_in
from apps.marking.steps import Step
from apps.marking.units import Text, Unit
from apps.tasks.presentation.tables import only_spells
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.prose import Symbols

Entry = tuple[str, str]
KEEPS_CAPITAL = re.compile(r"\w[A-ZА-ЯІЇЄҐ]|\w+(?:['’]s|s['’]) |Weibull|Rayleigh")
"""An abbreviation, or a person's name, as in "Fisher's ratio"."""


class Glossary:
    def __init__(self, visible: VisibleValues, symbols: Symbols) -> None:
        self.own = _by_name([(tex, str(meaning)) for tex, meaning in symbols.items()])
        self.declared = _by_name(list(_declared(visible)))
        self.explained: set[str] = set()
        self.last_given: dict[str, Entry] = {}
        self.unexplained: dict[str, str] = {}
        """Each symbol that has no meaning, with the first formula that holds it."""

    def new_in(self, lines: Sequence[str], here: Symbols, step: Step | None) -> list[Entry]:
        local = _by_name([(tex, str(meaning)) for tex, meaning in here.items()])
        of_step = _by_name(list(entry_of(step.symbol, step.title, step.unit)) if step else [])
        known = self.declared | of_step | self.own | local
        self.explained -= {name for name in local if local[name] != self.last_given.get(name)}
        entries = []
        for line in lines:
            for name in symbols_in(line):
                found = next((one for one in (name, *general_names(name)) if one in known), None)
                if found and found not in self.explained:
                    self.explained.add(found)
                    self.last_given[found] = known[found]
                    entries.append(known[found])
                elif not found and name not in self.explained | CONSTANTS:
                    self.unexplained.setdefault(name, line)
        return entries


def _by_name(entries: list[Entry]) -> dict[str, Entry]:
    """P(t) explains P. Of two meanings, the first counts."""
    return {names[0]: entry for entry in reversed(entries) if (names := symbols_in(entry[0]))}


def _declared(visible: VisibleValues) -> Iterator[Entry]:
    for datum in visible.task.inputs.data().values():
        yield from entry_of(datum.symbol, datum.label, datum.unit)
    for step in visible.solution.steps.values():
        yield from entry_of(step.symbol, step.title, step.unit)
        for axis in filter(None, (step.rows, step.columns)):
            yield from entry_of(axis.symbol, axis.title, axis.unit)


def entry_of(tex: str, title: Text, unit: Unit | None) -> Iterator[Entry]:
    name = str(title)
    is_formula = name.count("$") == 2 and name[0] == name[-1] == "$"
    if tex and not (name.endswith("?") or is_formula or only_spells(name, tex)):
        name = name if KEEPS_CAPITAL.match(name) else name[:1].lower() + name[1:]
        yield tex, f"{name}, {unit}" if unit else name
