"""A step's page."""

from contextlib import suppress
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from apps.authoring import limits
from apps.authoring.definition import Accepted, NamedMistake, Option, Piece, Step
from apps.authoring.editing.display import Display
from apps.authoring.editing.values import value_of
from apps.authoring.forms.fields import NumberField, constant_from, constant_text
from apps.authoring.forms.quantity import QuantityForm
from apps.authoring.keys import new_key
from apps.courses.forms.fields import PercentField
from apps.formulas.limits import FormulaError
from apps.formulas.values import as_grid

HEAVIEST = 100


def roles() -> dict[str, str]:
    return {
        "asked": pgettext("step’s role", "asked"),
        "provided": pgettext("step’s role", "provided"),
        "hidden": pgettext("step’s role", "hidden"),
    }


def _extent(label: str) -> forms.IntegerField:
    return forms.IntegerField(label=label, required=False, min_value=1, max_value=limits.MAX_CELLS)


class _Tolerance(PercentField):
    def clean(self, value: Any) -> float:
        return super().clean(str(value or "").strip(" %") or "0")


class StepForm(QuantityForm):
    def build(self) -> None:
        if self.is_new:
            self.definition.steps.append(Step(key="new"))
        found = (one for one in self.definition.steps if one.key == self.key)
        step = self.step = next(found, self.definition.steps[-1])
        self.add_common(step)
        self.add_formula("formula", _("Formula"), step.formula, required=not step.pieces)
        self._add_table(step)
        self._add_marking(step)
        self.add_words("note", _("Note for the student"), step.note)
        hint = _("A name in braces, such as {T}, prints the student’s value.")
        self.add_prose("lead", _("What the report says ahead of the formula"), step.lead, hint)
        self.add_rows("pieces", step.pieces, limits.MAX_PIECES, self._add_piece)
        self.add_rows("options", step.options, limits.MAX_OPTIONS, self._add_option)
        self.add_rows("accepted", step.accepted, limits.MAX_OPTIONS, self._add_accepted)
        self.add_rows("mistakes", step.mistakes, limits.MAX_OPTIONS, self._add_mistake)

    def _add_table(self, step: Step) -> None:
        rows, columns = (*step.shape, None, None)[:2]
        self.add("rows", _extent(_("Number of rows")), rows)
        self.add("columns", _extent(_("Number of columns")), columns)
        display = Display(self.draft.definition, self.draft.pk)
        lists = [("", "1, 2, 3…")] + [
            (one.key, display.link(one).text)
            for one in self.draft.definition.quantities()
            if one.key in (step.row_labels, step.column_labels)
            or (len(display.tables.get(one.key, ())) == 1 and one.key != self.key)
        ]
        labels = {
            "row_labels": _("Rows are headed by"),
            "column_labels": _("Columns are headed by"),
        }
        for name, label in labels.items():
            field = forms.ChoiceField(label=label, choices=lists, required=False)
            self.add(name, field, getattr(step, name))

    def _add_marking(self, step: Step) -> None:
        role = forms.ChoiceField(
            label=_("Role"),
            choices=list(roles().items()),
            help_text=_(
                "A student enters an asked step, sees a provided one, and never sees a hidden one."
            ),
        )
        self.add("role", role, step.role)
        kinds = {
            "number": _("Any number"),
            "positive": _("A positive number"),
            "probability": _("A probability"),
            "count": _("A whole number"),
            "yes_no": _("Yes or no"),
            "choice": _("A choice of answers"),
        }
        kind = forms.ChoiceField(
            label=_("The answer is"),
            choices=list(kinds.items()),
            help_text=_("For yes or no, the formula is a comparison, such as P>=0.95."),
        )
        self.add("kind", kind, step.kind)
        decimals = forms.IntegerField(
            label=_("Decimal places"),
            required=False,
            min_value=0,
            max_value=12,
            help_text=_("Leave it empty for the assignment’s usual rules."),
        )
        self.add("decimals", decimals, step.decimals)
        tolerance = _Tolerance(label=_("Error also accepted, %"), max_value=50, required=False)
        self.add("tolerance", tolerance, step.tolerance or None)
        self.add("weight", NumberField(label=_("Weight in the score")), step.weight)

    def _add_piece(self, prefix: str, piece: Piece | None) -> None:
        for name, label in (
            ("rows", _("Rows, such as 1 or 2-5")),
            ("columns", _("Columns, such as 1 or 2-5")),
        ):
            ends = dict.fromkeys(getattr(piece, name)) if piece else ()
            field = forms.RegexField(
                r"^\d{1,5}(\s*[-–:]\s*\d{1,5})?$", label=label, required=False, strip=True
            )
            self.add(prefix + name, field, "-".join(map(str, ends)))
        self.add_formula(prefix + "formula", _("Their formula"), piece.formula if piece else "")

    def _add_option(self, prefix: str, option: Option | None) -> None:
        field = forms.CharField(
            label=_("What the formula gives"), required=False, max_length=limits.LONGEST_LINE
        )
        self.add(prefix + "value", field, constant_text(option.value) if option else "")
        self.add_words(
            prefix + "label", _("What the student reads"), option.label if option else {}
        )

    def _add_accepted(self, prefix: str, one: Accepted | None) -> None:
        self.add_formula(prefix + "formula", _("Accepted formula"), one.formula if one else "")
        self.add_words(prefix + "note", _("What to tell the student"), one.note if one else {})

    def _add_mistake(self, prefix: str, one: NamedMistake | None) -> None:
        self.add_formula(prefix + "formula", _("Mistaken formula"), one.formula if one else "")
        self.add_words(prefix + "label", _("Name of the mistake"), one.label if one else {})
        self.add_words(prefix + "hint", _("Hint for the student"), one.hint if one else {})

    def apply(self) -> None:
        step, data = self.step, self.cleaned_data
        self.apply_common(step)
        rows, columns = data.get("rows"), data.get("columns")
        step.shape = (rows or 1, columns) if columns else (rows,) if rows else ()
        if (rows or 1) * (columns or 1) > limits.MAX_CELLS:
            self.add_error("rows", _("This would make the task larger than the site allows."))
            step.shape = (1,)
        former, step.formula = step.formula, self._formula("formula")
        if step.formula and step.formula != former and not step.shape:
            self._size_by_formula()
        for name in ("role", "kind", "decimals", "tolerance", "weight"):
            setattr(step, name, data.get(name, getattr(step, name)))
        if not 0 <= step.weight <= HEAVIEST:
            self.add_error("weight", _("The weight is from 0 to 100."))
        row_labels = data.get("row_labels") or None if step.shape else None
        step.skipped_labels *= row_labels == step.row_labels
        step.row_labels = row_labels
        step.column_labels = data.get("column_labels") or None if columns else None
        step.note, step.lead = self.words("note"), self.words("lead")
        step.pieces = list(map(self._piece, self.filled_rows("pieces", "rows", "formula")))
        step.options = self._options()
        step.accepted = [
            Accepted(formula=self._formula(row + "formula"), note=self.words(row + "note"))
            for row in self.filled_rows("accepted", "formula")
        ]
        step.mistakes = self._mistakes()
        if self.is_new:
            self.definition.sections[-1].items.append(step.key)

    def _formula(self, name: str) -> str:
        return self.formula(name, in_table=bool(self.step.shape))

    def _size_by_formula(self) -> None:
        """A formula of whole lists makes a table, as it spills in Excel."""
        with suppress(FormulaError):
            rows, columns = as_grid(value_of(self.definition, self.step.formula)).shape
            if 1 < rows * columns <= limits.MAX_CELLS:
                self.step.shape = (rows, columns) if min(rows, columns) > 1 else (rows * columns,)
                self.step.across = rows == 1

    def _piece(self, row: str) -> Piece:
        ends: dict[str, Any] = {}
        for name, most in zip(("rows", "columns"), (*self.step.shape, 1, 1), strict=False):
            text = self.cleaned_data.get(row + name) or f"1-{most}"
            places = sorted(map(int, text.replace("–", "-").replace(":", "-").split("-")))
            if not self.step.shape or places[0] < 1 or places[-1] > most:
                self.add_error(row + name, _("These cells lie outside the table."))
                places = [1]
            ends[name] = (places[0], places[-1])
        return Piece(formula=self._formula(row + "formula"), **ends)

    def _options(self) -> list[Option]:
        options = []
        for row in self.filled_rows("options", "value"):
            try:
                value = constant_from(self.cleaned_data.get(row + "value", ""))
                options.append(Option(value=value, label=self.words(row + "label")))
            except forms.ValidationError as error:
                self.add_error(row + "value", error)
        if self.step.kind == "choice" and len(options) < 2 and not self.errors:
            self.add_error("kind", _("A choice needs at least two answers."))
        return options

    def _mistakes(self) -> list[NamedMistake]:
        """A mistake keeps its key, by which the analytics count it."""
        keys = {f"mistakes-{n}-": one.key for n, one in enumerate(self.step.mistakes)}
        mistakes = []
        for row in self.filled_rows("mistakes", "formula"):
            label, hint = self.words(row + "label"), self.words(row + "hint")
            if row not in keys:
                keys[row] = new_key(next(iter(label.values()), "mistake"), keys.values())
            formula = self._formula(row + "formula")
            mistakes.append(NamedMistake(key=keys[row], formula=formula, label=label, hint=hint))
        return mistakes
