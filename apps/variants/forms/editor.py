"""The editor of a variant, built from any task's inputs."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import groupby, zip_longest
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.datastructures import MultiValueDict
from django.utils.html import format_html_join
from django.utils.translation import gettext_lazy as _

from apps.courses.forms.fields import LARGEST_NUMBER
from apps.courses.forms.guard import Guarded
from apps.courses.models import Part, Variant
from apps.figures.formulas import rich_text
from apps.marking.inputs import InputError, InputTable, Problem
from apps.tasks.inputs import editor_texts
from apps.tasks.inputs.fields import InputField, Kind, by_table, input_fields
from apps.tasks.presentation.tables import datum_heading
from apps.variants.forms.editor_controls import Control, ControlsWidget, in_pickers_words
from apps.variants.input_preview import Preview, has_preview, preview

PREFIX = "input-"
FEWEST_LINES, MOST_LINES = 2, 12
HINTS = {
    1: _("Paste a row, a column or a whole block of cells, or type the values with “;” between."),
    2: _("One row on each line; rows may differ in length. A dash stands for an empty row."),
}
SCHEME_HINT = _("& joins elements in series and | in parallel, as in (1|2)&3.")


@dataclass(frozen=True)
class EditorTable:
    template = "variants/editor/table.html"

    table: InputTable
    columns: list[forms.BoundField]
    rows: list[list[Control]]
    grows: bool
    optional: bool

    @property
    def is_one_list(self) -> bool:
        """Its one column bears the table's own name."""
        return self.rows[0][0].field.datum.table is None


@dataclass(frozen=True)
class EditorLaw:
    template = "variants/editor/law_field.html"

    field: forms.BoundField
    control: Control


@dataclass(frozen=True)
class EditorText:
    template = "variants/editor/text.html"

    name: str
    field: forms.BoundField
    preview: Preview


@dataclass(frozen=True)
class EditorRow:
    template = "variants/editor/row.html"

    fields: list[forms.BoundField]


class VariantForm(Guarded, forms.Form):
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
        inputs: Mapping[str, Any] | None = None,
    ) -> None:
        """Edits `variant`, or makes a new one. Either may start from other `inputs`."""
        super().__init__(data)
        self.part, self.task, self.variant = part, part.task, variant
        self.inputs = {field.name: field for field in input_fields(self.task.inputs)}
        self.cell_errors: dict[tuple[str, int], str] = {}
        if source := inputs or (variant and variant.inputs):
            texts = editor_texts.to_texts(self.task.inputs.read(source))
            self.initial = {PREFIX + name: text for name, text in texts.items()}
        for name, field in self.inputs.items():
            self.fields[PREFIX + name] = _form_field(field)
        if variant:
            del self.fields["number"]
        else:
            self.initial["number"] = (
                max(part.variants.values_list("number", flat=True), default=0) + 1
            )

    def saved(self) -> dict[str, Any]:
        stored = self.task.inputs.read(self.variant.inputs).to_json() if self.variant else {}
        return {PREFIX + name: repr(stored.get(name)) for name in self.inputs if stored}

    def clashes(self, name: str) -> bool:
        """A variant's figures make sense only together, so they are never merged."""
        return True

    def describe(self, name: str) -> tuple[object, object]:
        return self[name].label, _in_a_line(self.initial.get(name, ""))

    def refill(self, typed: QueryDict, inputs: Mapping[str, Any]) -> None:
        """Shows what was typed, unchecked, with `inputs` in place of their fields' texts."""
        for name, field in self.fields.items():
            self.initial[name] = field.widget.value_from_datadict(typed, MultiValueDict(), name)
        for name, value in inputs.items():
            self.initial[PREFIX + name] = editor_texts.to_text(self.inputs[name], value)

    def clean_number(self) -> int:
        number: int = self.cleaned_data["number"]
        if self.part.variants.filter(number=number).exists():
            raise forms.ValidationError(_("There is already a variant with this number."))
        return number

    def clean(self) -> None:
        texts = {name: self[PREFIX + name].data or "" for name in self.inputs}
        try:
            self.cleaned_data["inputs"] = editor_texts.from_texts(self.task, texts)
        except InputError as error:
            for problem in error.problems:
                self._report(problem)

    def _report(self, problem: Problem) -> None:
        name = PREFIX + problem.field
        if name not in self.fields:
            self.add_error(None, problem.message)
            return
        if (field := self.inputs[problem.field]).kind is Kind.LAW:
            entry = self._entry(field, problem.position)
            problem = replace(problem, message=in_pickers_words(problem.message, entry))
        if name not in self.errors or problem.position:
            self.add_error(name, problem.located_message)
        if problem.position:
            self.cell_errors.setdefault((name, problem.position[0]), problem.message)

    def _entry(self, field: InputField, position: tuple[int, ...]) -> editor_texts.Entry:
        if not field.table:
            return self._bound(field).data
        columns = [one for one in self.inputs.values() if one.table is field.table]
        lines = self._lines(columns)[position[0] - 1 :] if position else []
        return lines[0][columns.index(field)] if lines else ""

    def _bound(self, field: InputField) -> forms.BoundField:
        return self[PREFIX + field.name]

    def _lines(self, fields: list[InputField]) -> list[list[editor_texts.Entry]]:
        """Blank rows go, as they do when the form is read, so that errors keep to their rows."""
        columns = editor_texts.without_blank_rows(
            fields, [self._bound(f).value() or [] for f in fields]
        )
        return [list(line) for line in zip_longest(*columns, fillvalue="")]

    @property
    def blocks(self) -> list[EditorTable | EditorLaw | EditorText | EditorRow]:
        """In the task's order, with neighbouring short fields side by side."""
        blocks: list[EditorTable | EditorLaw | EditorText | EditorRow] = []
        for short, run in groupby(by_table(self.inputs.values()), lambda group: _short(group[0])):
            if short:
                blocks.append(EditorRow([self._bound(field) for (field,) in run]))
            else:
                blocks += map(self._block, run)
        return blocks

    def _block(self, fields: list[InputField]) -> EditorTable | EditorLaw | EditorText:
        field, bound = fields[0], self._bound(fields[0])
        if field.table:
            return self._table(field.table, fields)
        value = bound.value() or ""
        if field.kind is Kind.LAW:
            return EditorLaw(
                bound, Control(field, bound.html_name, value, " ".join(map(str, bound.errors)))
            )
        if field.depth:
            lines = len(value.splitlines()) if value else MOST_LINES // 2 * field.required
            bound.field.widget.attrs["rows"] = min(max(lines + 1, FEWEST_LINES), MOST_LINES)
        shown = preview(self.task, field, value)
        return EditorText(field.name, bound, replace(shown, problem="") if bound.errors else shown)

    def _table(self, table: InputTable, fields: list[InputField]) -> EditorTable:
        columns, lines = [self._bound(field) for field in fields], self._lines(fields)
        length = fields[0].length
        blank: list[editor_texts.Entry] = [""] * len(columns)
        lines += [blank] * (length - len(lines) if length else 1)
        rows = [
            [
                Control(field, one.html_name, text, self.cell_errors.get((one.name, place), ""))
                for field, one, text in zip(fields, columns, line, strict=True)
            ]
            for place, line in enumerate(lines, start=1)
        ]
        optional = not any(field.required for field in fields)
        return EditorTable(table, columns, rows, grows=not length, optional=optional)


def _in_a_line(text: Any) -> str:
    if isinstance(text, str):
        return text
    return "; ".join(map(_in_a_line, text.values() if isinstance(text, dict) else text))


def _short(field: InputField) -> bool:
    return not (field.table or field.kind is Kind.LAW or has_preview(field))


def _form_field(field: InputField) -> forms.Field:
    texts: dict[str, Any] = {
        "label": rich_text(datum_heading(field.datum)),
        "help_text": _help(field),
    }
    if field.table or field.kind is Kind.LAW:
        return forms.Field(**texts, required=False, widget=ControlsWidget(field))
    if field.kind is Kind.CHOICE and not field.depth:
        choices = [("", "—"), *Control(field, field.name, "").options]
        return forms.ChoiceField(**texts, required=field.required, choices=choices)
    attrs = {"autocomplete": "off", "spellcheck": "false"}
    if field.depth > 1:
        attrs["wrap"] = "off"
    widget = forms.Textarea(attrs) if field.depth else forms.TextInput(attrs)
    return forms.CharField(**texts, required=field.required, widget=widget)


def _help(field: InputField) -> str:
    hint = SCHEME_HINT if field.kind is Kind.SCHEME else HINTS.get(field.depth, "")
    default = field.options.get(field.default) if field.options and not field.depth else None
    default = default or editor_texts.as_text(field.default)
    sentences = [
        rich_text(field.datum.help),
        "" if field.table or field.datum.help and field.kind is Kind.SCHEME else hint,
        _("If left empty: %(default)s.") % {"default": default} if default else "",
    ]
    return format_html_join(" ", "{}", ([one] for one in sentences if one))
