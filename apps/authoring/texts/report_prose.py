"""The script of an author's task in a report: their prose where they gave any, and plain leads."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from django.utils.functional import lazy
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from apps.authoring.building.input_model import shape_of
from apps.authoring.definition import Definition
from apps.authoring.texts.captions import symbol_of, title_of, unit_of
from apps.authoring.texts.markup import lazy_words, paragraphs, safe_text
from apps.authoring.texts.task_texts import Passage, illustration
from apps.authoring.texts.words import in_own_language
from apps.figures.tex import split_math
from apps.formulas.tree import Name
from apps.formulas.typesetter import typeset
from apps.marking.steps import Step
from apps.marking.units import Text
from apps.reports.glossary import entry_of
from apps.tasks.presentation.tables import step_heading
from apps.tasks.prose import Illustrate, Item, Part, Prose, Say, Show, Tabulate, Work
from apps.tasks.task import Figure, Task

VALUE = re.compile(r"\{([^{}\s]{1,100})\}")
MOST_ABREAST, MOST_SUMMARISED = 6, 15


def report_prose(definition: Definition, task: Task) -> Prose:
    """Its script is written when it is read, in the language of the report."""
    writer = _Writer(definition, task)
    script, summary = (lazy(part, list)() for part in (writer.script, writer.summary))
    symbols = lazy(writer.symbols, dict)()
    return Prose(task.texts.aim, task.texts.statement, script, summary, symbols)


class _Writer:
    def __init__(self, definition: Definition, task: Task) -> None:
        self.definition, self.task = definition, task
        self.declared = {one.key: one for one in definition.quantities()}
        self.leads = {step.key: step.lead for step in definition.steps}
        self.places = {step.key: place for place, step in enumerate(definition.steps)}
        self.shapes = {step.key: step.shape for step in definition.steps}
        # A hidden step's value is not the student's to print.
        shown = {*task.inputs.model_fields, *task.steps}
        singles = [one for one in definition.steps if not one.shape]
        values = [one for one in definition.inputs if not isinstance(one.value, list)]
        printable = [one for one in (*values, *singles) if one.key in shown]
        self.keys = {one.name.casefold(): one.key for one in printable}
        self.keys |= {one.name: one.key for one in printable}
        self.keys |= {one.key: one.key for one in printable}
        self.unprintable = {one.name for one in definition.quantities()} - self.keys.keys()
        self.scripts: dict[str | None, list[Item]] = {}

    def script(self) -> list[Item]:
        if (language := get_language()) not in self.scripts:
            self.scripts[language] = list(self._sections())
        return self.scripts[language]

    def summary(self) -> list[Item]:
        if written := list(self._passage(self.definition.texts.summary)):
            return written
        singles = [key for key in self.task.steps if self.shapes.get(key) == ()]
        if len(singles) > MOST_SUMMARISED:
            used = {key for step in self.task.steps.values() for key in step.compute.needs}
            singles = [key for key in singles if key not in used]
        lead = _("The values found are gathered in Table %(table)s.")
        return [Tabulate(lead, _("Results of the calculation"), singles)] * (len(singles) > 1)

    def symbols(self) -> dict[str, str]:
        """The report explains the rest itself, but not a list's index, nor a hidden step."""
        shapes = {one.key: shape_of(one.value) for one in self.definition.inputs}
        shapes = {key: shape for key, shape in shapes.items() if shape}
        shapes |= {key: self.shapes[key] for key in self.task.helpers if key in self.shapes}
        meanings: dict[str, str] = {}
        for key, shape in shapes.items():
            one = self.declared[key]
            tex = typeset(Name(key), {key: symbol_of(one)}, {key: shape} if shape else {})
            meanings.update(entry_of(tex, title_of(one), unit_of(one.unit)))
        return meanings

    def _sections(self) -> Iterator[Item]:
        left = list(self.definition.sections)
        for section in self.task.sections:
            yield Part(section.title or _("Calculation"))
            keys = {item.key for item in section.items if isinstance(item, Step)}
            title = str(section.title)
            by_steps = [one for one in left if keys.intersection(one.items)]
            for own in (by_steps or [s for s in left if str(lazy_words(s.title)) == title])[:1]:
                left.remove(own)
                yield from self._passage(own.prose)
            steps = [item for item in section.items if isinstance(item, Step)]
            for _table, group in groupby(steps, self._table_of):
                run = list(group)
                for start in range(0, len(run), MOST_ABREAST):
                    yield from self._steps(run[start : start + MOST_ABREAST])
            yield from (Show("", item) for item in section.items if isinstance(item, Figure))

    def _table_of(self, step: Step) -> object:
        shape = self.shapes.get(step.key, ())
        if len(shape) != 1:
            return step
        return step.rows, shape, self.declared[step.key].table

    def _is_table(self, step: Step) -> bool:
        return bool(step.rows or self.shapes.get(step.key))

    def _steps(self, steps: Sequence[Step]) -> Iterator[Item]:
        for step in steps:
            said = list(self._passage(self.leads.get(step.key, {})))
            last = said[-1] if said else None
            if self._is_table(step) and not step.formula:
                yield from said
            elif isinstance(last, Say) and "%(" not in str(last.sentence):
                yield from (*said[:-1], Work(f"{str(last.sentence).rstrip('.:')}:", step.key))
            else:
                yield from (*said, Work(_lead(step, self.places.get(step.key, 0)), step.key))
        if self._is_table(steps[0]):
            lead = _("The measurements are given in Table %(table)s.") * steps[0].measured
            yield Tabulate(lead, self._caption(steps), [step.key for step in steps])

    def _caption(self, steps: Sequence[Step]) -> Text:
        declared = self.declared.get(steps[0].key)
        table = declared.table if declared else {}
        shown = (one for one in self.definition.steps if one.key in self.task.steps)
        parts = [one.key for one in shown if one.shape and one.table == table]
        # A table that is printed in several parts would give each the same caption.
        if (title := lazy_words(table)) and len(parts) == len(steps):
            return title
        if len(steps) == 1:
            return step_heading(steps[0])
        names = ", ".join(f"${one.symbol}$" if one.symbol else str(one.title) for one in steps)
        return _("Values of %(names)s") % {"names": names}

    def _passage(self, passage: Passage) -> Iterator[Item]:
        for typed in paragraphs(in_own_language(passage)):
            picture = illustration(self.definition, typed)
            yield Illustrate(picture) if picture else Say(self._with_values(safe_text(typed)))

    def _with_values(self, text: str) -> str:
        """Braces inside a formula are TeX's own, and those round an unknown name stay."""

        def placeholder(found: re.Match[str]) -> str:
            is_exact = found[1] in self.keys or found[1] in self.unprintable
            key = self.keys.get(found[1] if is_exact else found[1].casefold())
            return f"%(value.{key})s" if key else found[0]

        return "".join(
            f"{sign}{part}{sign}" if sign else VALUE.sub(placeholder, part)
            for part, sign in split_math(text)
        )


def _lead(step: Step, place: int) -> str:
    """A title may be of any gender and number, so the sentence does not agree with it."""
    title = str(step.title).rstrip(".:= ")
    if step.quantity.options or not step.formula or title.endswith("?"):
        return ""
    if not re.search(r"[^\W\d_]{4}", re.sub(r"\$[^$]*\$", "", title)):
        name = f"${step.symbol}$" if step.symbol else title
        return _("The value of %(name)s is found by the formula:") % {"name": name}
    leads = (
        _("The quantity “%(title)s” is found by the formula:"),
        _("The quantity “%(title)s” is calculated as follows:"),
        _("Next, the quantity “%(title)s” is determined:"),
    )
    return leads[place % len(leads)] % {"title": title}
