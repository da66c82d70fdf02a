"""The columns of a table of variants, and the headings that they are known by."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import product

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _

from apps.figures.formulas import plain_text
from apps.figures.tex import TRANSLATED
from apps.marking.numbers import tidy
from apps.spreadsheets.headings import measure_of, read_heading
from apps.tasks.inputs.editor_texts import as_text
from apps.tasks.inputs.fields import InputField, input_fields
from apps.tasks.presentation.tables import datum_heading, heading
from apps.tasks.task import Task
from apps.variants.files import former_headings

# No input can have these names.
NUMBER, NOTE = "#number", "#note"
_LATIN = str.maketrans("ТРКМНАВСтркасхуі", "TPKMHABCtpkacxyi")
_SPELT = {"lambda": "λ", "лямбда": "λ", "mu": "μ", "tau": "τ", "sigma": "σ", "gamma": "γ"}


def headings(task: Task) -> dict[str, str]:
    """By the input's name, in the active language."""
    texts = {one.name: plain_text(datum_heading(one.datum)) for one in input_fields(task.inputs)}
    uses = Counter(map(fold, texts.values()))
    inputs = {name: text if uses[fold(text)] == 1 else name for name, text in texts.items()}
    return {NUMBER: _("Variant"), **inputs, NOTE: _("Note")}


def fold(text: str) -> str:
    return re.sub(r"[\W_]+", "", tidy(text))


def known_headings(task: Task) -> dict[str, str]:
    """Each folded spelling that names just one column."""
    meanings = defaultdict(set)
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            for name, spelling in _spellings(task):
                meanings[fold(spelling)].add(name)
    known = {text: names.pop() for text, names in meanings.items() if text and len(names) == 1}
    return known | {fold(one.name): one.name for one in input_fields(task.inputs)}


class ColumnNames:
    """Finds the input that a heading names, however it is scaled, numbered or abbreviated."""

    def __init__(self, task: Task) -> None:
        self.exact = known_headings(task)
        self.fields = input_fields(task.inputs)
        self.symbols = {one.name: _symbols(one) for one in self.fields}
        self.labels: dict[str, set[str]] = defaultdict(set)
        for language, _name in settings.LANGUAGES:
            with translation.override(language):
                for one in self.fields:
                    label = fold(plain_text(one.datum.label))
                    self.labels[one.name] |= {label + fold(s) for s in ("", *_symbols(one))}

    def find(self, title: str, among: list[InputField] | None = None) -> tuple[str, int]:
        """The input's name, or "", and the column's place in a list spread as λ1, λ2…, or 0."""
        fields, name = among or self.fields, read_heading(title).name
        # What follows a comma or a bracket may be a unit that is not known here.
        for text in dict.fromkeys((name, re.split(r"[,(\[]", name)[0])):
            if found := self._named(text, title, fields):
                return found, 0
            if numbered := re.fullmatch(r"(.*?\D)[ _(]*(\d{1,3})\)?", text.strip()):
                lists = [one for one in fields if one.depth]
                if found := self._named(numbered[1], title, lists):
                    return found, int(numbered[2])
            if found := self.exact.get(fold(title), ""):
                return found, 0
        # Other words before a known symbol, as in "Mission time T".
        words = re.split(r"[,(\[]", name)[0].split()
        if len(words) > 1 and len(fold(words[-1])) <= 2 and words[-1][0].isalpha():
            cased = unicodedata.normalize("NFKC", title)
            if at := re.search(rf"(?<=\s){re.escape(words[-1])}(?!\w)", cased, re.IGNORECASE):
                return self.find(cased[at.start() :], among)
        return "", 0

    def _named(self, text: str, title: str, fields: list[InputField]) -> str:
        text = fold(text)
        symbol = _SPELT.get(text, text).translate(_LATIN)
        found = [one for one in fields if symbol in map(fold, self.symbols[one.name])]
        if len(found) > 1:  # r and R, or t and T.
            first = unicodedata.normalize("NFKC", title).strip()[:1].translate(_LATIN)
            found = [one for one in found if self.symbols[one.name][0][0] == first] or found
            found = [one for one in found if fold(self.symbols[one.name][0]) == symbol] or found
        found = found or [one for one in fields if text and text in self.labels[one.name]]
        if len(found) > 1 and (given := read_heading(title).measure):
            found = [f for f in found if (m := measure_of(f.datum.unit)) and m.kind == given.kind]
        if len(found) == 1:
            return found[0].name
        return next((one.name for one in fields if one.name == self.exact.get(text)), "")


def _symbols(field: InputField) -> list[str]:
    """As printed; a list's also without its subscript."""
    if not (symbol := field.datum.symbol):
        return []
    forms = [symbol, *([symbol.partition("_")[0]] if field.depth else [])]
    return [unicodedata.normalize("NFKC", plain_text(f"${form}$")) for form in forms]


def _spellings(task: Task) -> Iterator[tuple[str, str]]:
    yield from headings(task).items()
    for spelling in (_("Variant number"), _("Variant no."), _("No."), "№", "number", "вариант"):
        yield NUMBER, spelling
    for name, datum in ((one.name, one.datum) for one in input_fields(task.inputs)):
        labels = ["", datum.label, *former_headings.LABELS.get((task.id, name), ())]
        symbols = ["", datum.symbol, *former_headings.SYMBOLS.get((task.id, name), ())]
        # Files from 0.1.0 have English subscripts in every language.
        symbols.append(TRANSLATED.sub(r"\2", datum.symbol))
        for label, symbol in filter(any, product(labels, dict.fromkeys(symbols))):
            yield name, plain_text(heading(label, symbol))
            yield name, plain_text(heading(label, symbol, datum.unit))


def known_options(task: Task) -> dict[tuple[str, str], str]:
    """The editor's text of a choice, by its input and its tidied label in any language."""
    known = {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            for field in input_fields(task.inputs):
                for option, label in field.options.items():
                    known[field.name, tidy(str(label))] = as_text(option)
    return known
