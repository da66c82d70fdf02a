"""What the editor's forms share: two languages, formulas by name, and rows that can be added."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from django import forms
from django.conf import settings
from django.http import QueryDict
from django.utils.translation import gettext as _
from pydantic import ValidationError

from apps.authoring.definition import Definition, Language
from apps.authoring.editing import outline
from apps.authoring.editing.draft import Draft
from apps.authoring.editing.names import Names
from apps.authoring.forms.fields import FormulaField, TextField
from apps.authoring.texts.words import own_language
from apps.courses.forms.guard import Guarded
from apps.formulas.limits import FormulaError

OTHER: dict[Language, Language] = {"uk": "en", "en": "uk"}


class DraftForm(Guarded, forms.Form):
    """`build` adds the fields. `apply` writes them into `definition`, a copy of the draft.

    `apply` runs on a form with errors too, as far as it can, since previews need the rest.
    """

    def __init__(self, draft: Draft, data: QueryDict | None = None, files: Any = None) -> None:
        super().__init__(data, files)
        self.draft, self.names = draft, draft.names
        self.definition = outline.arranged(draft.definition)
        self.layout: dict[str, list[str]] = {}
        self.row_counts: dict[str, int] = {}
        self.formulas: dict[str, str] = {}
        """By field, those that could be read, as they are stored."""
        self.prose_fields: set[str] = set()
        title = draft.definition.texts.title
        self.language = first_language(title, own_language())
        self.build()

    def build(self) -> None:
        raise NotImplementedError

    def apply(self) -> None:
        raise NotImplementedError

    def clean(self) -> None:
        self.apply()
        if self.errors:
            return
        try:
            self.definition = Definition.model_validate(self.definition.model_dump())
        except ValidationError:
            self.add_error(None, _("This would make the task larger than the site allows."))

    def add(self, name: str, field: forms.Field, initial: Any = None) -> None:
        self.fields[name], self.initial[name], self.layout[name] = field, initial, [name]

    def add_words(
        self, name: str, label: str, words: Any, rows: int = 0, help_text: str = ""
    ) -> None:
        first = first_language(words, self.language)
        second = f"{label} ({dict(settings.LANGUAGES)[OTHER[first]]})"
        self.add(f"{name}_{first}", TextField(rows, label=label, help_text=help_text))
        self.add(f"{name}_{OTHER[first]}", TextField(rows, label=second))
        self.layout[name] = [f"{name}_{first}", f"{name}_{OTHER[first]}"]
        self.initial.update({f"{name}_{language}": text for language, text in words.items()})

    def add_prose(self, name: str, label: str, words: Any, help_text: str = "") -> None:
        shown = {language: self.names.shown_prose(text) for language, text in words.items()}
        self.add_words(name, label, shown, 3, help_text)
        self.prose_fields.update(self.layout[name])

    def add_formula(self, name: str, label: str, formula: str, **options: Any) -> None:
        field = FormulaField(label=label, **{"required": False} | options)
        field.widget.attrs["rows"] = min(1 + len(formula) // 60, 8)
        self.add(name, field, self.names.shown(formula))

    def add_rows(
        self, group: str, saved: Sequence[Any], most: int, add_row: Callable[[str, Any], None]
    ) -> None:
        """A row for each saved record, those that the page has added, and an empty one."""
        found = (re.match(rf"{group}-(\d{{1,4}})-", name) for name in self.data)
        count = max([len(saved) + 1, *(int(one[1]) + 1 for one in found if one)])
        self.row_counts[group] = max(len(saved), min(count, most))
        for number in range(self.row_counts[group]):
            add_row(f"{group}-{number}-", saved[number] if number < len(saved) else None)

    def filled_rows(self, group: str, *needed: str) -> Iterator[str]:
        """The prefixes of the rows in use, which must have their `needed` fields filled."""
        for number in range(self.row_counts[group]):
            prefix = f"{group}-{number}-"
            names = [name for name in self.fields if name.startswith(prefix)]
            if any(str(self[name].data or "").strip() for name in names):
                for name in (prefix + one for one in needed):
                    if name not in self.errors and self.cleaned_data.get(name) in (None, ""):
                        self.add_error(name, self.fields[name].error_messages["required"])
                yield prefix

    def words(self, name: str) -> dict[Language, str]:
        texts = {language: self._text(f"{name}_{language}") for language in OTHER}
        return {language: text for language, text in texts.items() if text}

    def formula(self, name: str, *, in_table: bool = False) -> str:
        """As it is stored. Empty, and with an error on its field, if it cannot be read."""
        if typed := self.cleaned_data.get(name):
            try:
                self.formulas[name] = self.names.stored(typed, in_table=in_table)
            except FormulaError as error:
                self.add_error(name, str(error))
        return self.formulas.get(name, "")

    def refresh_names(self) -> None:
        """A name that this form has changed is understood in both spellings."""
        former, self.names = self.names, Names(self.definition)
        self.names.keys = former.keys | self.names.keys

    @property
    def parts(self) -> dict[str, list[forms.BoundField]]:
        """For templates: a field, with its twin in the other language if it has one."""
        return {name: [self[one] for one in names] for name, names in self.layout.items()}

    @property
    def records(self) -> dict[str, list[dict[str, Any]]]:
        twins = {one for names in self.layout.values() if len(names) > 1 for one in names}
        found: dict[str, list[dict[str, Any]]] = {
            group: [{"parts": [], "used": False} for _row in range(count)]
            for group, count in self.row_counts.items()
        }
        for name, part in self.parts.items():
            if name not in twins and (group := name.split("-"))[0] in found:
                row = found[group[0]][int(group[1])]
                row["parts"].append(part)
                row["used"] |= any(field.value() for field in part)
        return found

    def _text(self, name: str) -> str:
        text = str(self.cleaned_data.get(name, ""))
        try:
            return self.names.stored_prose(text) if name in self.prose_fields else text
        except FormulaError as error:
            self.add_error(name, str(error))
            return ""


def first_language(words: Any, preferred: Language) -> Language:
    return (
        OTHER[preferred] if words.get(OTHER[preferred]) and not words.get(preferred) else preferred
    )
