"""The editor of a variant, built from any task's inputs."""

from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from apps.catalog import editing
from apps.catalog.display import datum_heading
from apps.courses.models import Part, Variant
from apps.courses.pasted_list import LARGEST_NUMBER
from apps.figures.formulas import rich_text
from apps.marking.inputs import InputError, InputTable, Problem
from apps.marking.numbers import tidy

PREFIX = "input-"


@dataclass(frozen=True)
class EditorCell:
    name: str
    heading: str
    text: str
    error: str


@dataclass(frozen=True)
class EditorTable:
    table: InputTable
    columns: list[forms.BoundField]
    rows: list[list[EditorCell]]


class Column(forms.Field):
    """The cells of a table's column, which are sent under one name."""

    widget = forms.MultipleHiddenInput


class VariantForm(forms.Form):
    """When valid, `cleaned_data["inputs"]` holds the task's inputs."""

    number = forms.IntegerField(label=_("Variant number"), min_value=1, max_value=LARGEST_NUMBER)
    drop_note = forms.BooleanField(
        label=_("I have checked these figures against my guide: remove the note"), required=False
    )

    def __init__(
        self,
        data: QueryDict | None,
        *,
        part: Part,
        variant: Variant | None = None,
        model: Variant | None = None,
    ) -> None:
        """Edits `variant`, or makes a new one that starts as a copy of `model` or blank."""
        super().__init__(data)
        self.part, self.task = part, part.task
        self.layout = editing.field_tables(self.task)
        self.cell_errors: dict[tuple[str, int], str] = {}
        for field in editing.input_fields(self.task):
            self.fields[PREFIX + field.name] = _form_field(field)
        if source := variant or model:
            texts = editing.to_texts(self.task.inputs.read(source.inputs))
            self.initial = {PREFIX + name: text for name, text in texts.items()}
        if variant:
            del self.fields["number"]
        else:
            self.initial["number"] = (
                max(part.variants.values_list("number", flat=True), default=0) + 1
            )

    def clean_number(self) -> int:
        number: int = self.cleaned_data["number"]
        if self.part.variants.filter(number=number).exists():
            raise forms.ValidationError(_("There is already a variant with this number."))
        return number

    def clean(self) -> None:
        names = self.task.inputs.model_fields
        texts = {name: self[PREFIX + name].data or "" for name in names}
        try:
            self.cleaned_data["inputs"] = editing.from_texts(self.task, texts)
        except InputError as error:
            for problem in error.problems:
                self._report(problem)

    def _report(self, problem: Problem) -> None:
        name = PREFIX + problem.field
        if name not in self.fields:
            self.add_error(None, problem.message)
        elif name not in self.errors or problem.position:
            self.add_error(name, problem.located_message)
        if problem.position:
            self.cell_errors[name, problem.position[0]] = problem.message

    @property
    def single_fields(self) -> list[forms.BoundField]:
        return [self[PREFIX + field.name] for field in self.layout.get(None, [])]

    @property
    def tables(self) -> list[EditorTable]:
        return [self._table(table, fields) for table, fields in self.layout.items() if table]

    def _table(self, table: InputTable, fields: list[editing.InputField]) -> EditorTable:
        columns = [self[PREFIX + field.name] for field in fields]
        # Blank rows go, as they do when the form is read, so that errors point to the right row.
        lines: list[Any] = [
            line
            for line in zip_longest(*(column.value() or [] for column in columns), fillvalue="")
            if any(map(tidy, line))
        ]
        lines.append([""] * len(columns))
        rows = [
            [
                EditorCell(
                    column.html_name,
                    str(field.datum.label),
                    text,
                    self.cell_errors.get((column.name, place), ""),
                )
                for field, column, text in zip(fields, columns, line, strict=True)
            ]
            for place, line in enumerate(lines, start=1)
        ]
        return EditorTable(table, columns, rows)


def _form_field(field: editing.InputField) -> forms.Field:
    label, help_text = rich_text(datum_heading(field.datum)), rich_text(field.datum.help)
    if field.datum.table:
        return Column(label=label, help_text=help_text, required=False)
    attrs = {"autocomplete": "off", "spellcheck": "false"}
    widget = forms.Textarea(attrs | {"rows": "5"}) if field.depth else forms.TextInput(attrs)
    return forms.CharField(label=label, help_text=help_text, required=field.required, widget=widget)
