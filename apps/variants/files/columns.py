"""The columns of a table of variants, and the headings that they are known by."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _

from apps.figures.formulas import plain_text
from apps.figures.tex import TRANSLATED
from apps.marking.numbers import tidy
from apps.tasks.inputs.editor_texts import as_text
from apps.tasks.inputs.fields import input_fields
from apps.tasks.presentation.tables import datum_heading, heading
from apps.tasks.task import Task

# No input can have these names.
NUMBER, NOTE = "#number", "#note"


def headings(task: Task) -> dict[str, str]:
    """By the input's name, in the active language."""
    texts = {name: plain_text(datum_heading(one)) for name, one in task.inputs.data().items()}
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
    return known | {fold(name): name for name in task.inputs.model_fields}


def _spellings(task: Task) -> Iterator[tuple[str, str]]:
    yield from headings(task).items()
    for spelling in (_("Variant number"), _("Variant no."), _("No."), "№", "number", "вариант"):
        yield NUMBER, spelling
    for name, datum in task.inputs.data().items():
        # Files from 0.1.0 have English subscripts in every language.
        english = TRANSLATED.sub(r"\2", datum.symbol)
        yield name, plain_text(heading(datum.label, english, datum.unit))
        for label, symbol in ((datum.label, ""), (datum.label, datum.symbol), ("", datum.symbol)):
            yield name, plain_text(heading(label, symbol))
            if label or symbol:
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
