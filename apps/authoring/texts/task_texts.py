"""A definition's texts as a task's, in the language of whoever reads them."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from django.utils.functional import lazy
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.authoring.definition import Definition, Language
from apps.authoring.texts.markup import PICTURE, lazy_words, paragraphs, safe_line, safe_text
from apps.authoring.texts.pictures import png_of
from apps.authoring.texts.words import in_own_language
from apps.figures.formulas import plain_text
from apps.figures.illustration import Illustration
from apps.marking.units import Text
from apps.tasks.task import Texts

Passage = Mapping[Language, str]
# The page and the report number the lines themselves.
NUMBERING = re.compile(r"^\s*(?:\d{1,2}[.)]|[•*])\s+")


def task_texts(definition: Definition) -> Texts:
    texts = definition.texts
    return Texts(
        title=lazy_title(texts.title),
        aim=_running(texts.aim),
        statement=_running(texts.statement),
        theory=Illustrated(definition, texts.theory),
        procedure=_lines(texts.procedure),
        questions=_lines(texts.questions),
        conclusions=_running(texts.conclusions)
        or gettext_lazy("Say what was found, and what the results mean."),
        full_statement=Illustrated(definition, texts.statement),
        png=partial(_png, definition),
    )


class Illustrated(Sequence[str | Illustration]):
    """A passage's paragraphs and pictures, of which each language has its own."""

    def __init__(self, definition: Definition, passage: Passage) -> None:
        self.definition, self.passage = definition, passage

    def __iter__(self) -> Iterator[str | Illustration]:
        for typed in paragraphs(in_own_language(self.passage)):
            yield illustration(self.definition, typed) or safe_text(typed)

    def __getitem__(self, index: Any) -> Any:
        return [*iter(self)][index]

    def __len__(self) -> int:
        return len(paragraphs(in_own_language(self.passage)))


def illustration(definition: Definition, paragraph: str) -> Illustration | None:
    """None unless the paragraph places a picture that the definition has."""
    found = PICTURE.fullmatch(paragraph)
    if found and (picture := definition.pictures.get(found[2])) and (png := png_of(picture)):
        return Illustration(png, safe_text(found[1]))
    return None


def _png(definition: Definition, digest: str) -> bytes | None:
    files = filter(None, map(png_of, definition.pictures.values()))
    return next((png for png in files if Illustration(png).digest == digest), None)


def lazy_title(title: Passage) -> Text:
    return lazy(plain_title, str)(title)


def plain_title(title: Passage) -> str:
    return safe_line(plain_text(safe_text(in_own_language(title)))) or _("Untitled task")


def _running(passage: Passage) -> Text:
    """As one paragraph, without its pictures."""
    return lazy_words({language: PICTURE.sub("", text) for language, text in passage.items()})


def _lines(passage: Passage) -> list[Text]:
    """As many in each language, since answers to questions are stored by position."""
    lines: list[dict[Language, str]] = []
    for language, text in passage.items():
        for place, line in enumerate(filter(str.strip, text.splitlines())):
            lines += [{}] * (place == len(lines))
            lines[place][language] = NUMBERING.sub("", line)
    return [lazy_words(line) for line in lines]
