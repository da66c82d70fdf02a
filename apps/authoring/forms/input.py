"""An input's page, and making many inputs vary at once."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from apps.authoring import limits
from apps.authoring.building.scatter import Scatter
from apps.authoring.definition import (
    Around,
    Fixed,
    FromTable,
    Input,
    Measured,
    OneOf,
    Range,
    Source,
)
from apps.authoring.editing import outline
from apps.authoring.editing.givens import best_fixed
from apps.authoring.editing.spread import numbers_of, range_around, spread_of
from apps.authoring.forms.base import DraftForm
from apps.authoring.forms.fields import NumberField, ValuesField
from apps.authoring.forms.quantity import QuantityForm
from apps.courses.forms.fields import PercentField

USUAL_SPREAD = 0.2


class InputForm(QuantityForm):
    def build(self) -> None:
        if self.is_new:
            self.definition.inputs.append(Input(key="new", value=None))
        found = (one for one in self.definition.inputs if one.key == self.key)
        one = self.input = next(found, self.definition.inputs[-1])
        self.add_common(one)
        value = ValuesField(
            label=_("Value"),
            required=self.is_new or one.value is not None,
            help_text=_("One value, or a list or a table pasted from Excel without its headings."),
        )
        value.widget.attrs["data-live"] = "value"
        self.add("value", value, ValuesField.text(one.value, across=one.across))
        sources = {
            "fixed": _("The same for everyone"),
            "range": _("From a range, with a step"),
            "around": _("Each value near its own"),
            "list": _("One of a list"),
            "table": _("From the table of variants"),
            "measured": _("The student’s own measurement"),
        }
        source = forms.ChoiceField(
            label=_("How it varies"), choices=list(sources.items()), widget=forms.RadioSelect
        )
        self.add("source", source, one.source.kind)
        has_ends = isinstance(one.source, Range | Measured)
        ends = one.source if has_ends else range_around(one, USUAL_SPREAD)
        for name, label in (
            ("low", _("Least")),
            ("high", _("Greatest")),
            ("step", _("In steps of")),
        ):
            self.add(name, NumberField(label=label, required=False), getattr(ends, name, None))
        share = PercentField(label=_("Spread, ± %"), max_value=90)
        self.add("share", share, getattr(one.source, "share", USUAL_SPREAD))
        ascending = forms.BooleanField(
            label=_("Put a list’s values in rising order"), required=False
        )
        self.add("ascending", ascending, getattr(ends, "ascending", False))
        values = ValuesField(
            ragged=True,
            label=_("Values to choose from"),
            required=False,
            help_text=_("One to a line, or with “;” between them."),
        )
        self.add("values", values, ValuesField.text(getattr(one.source, "values", []), across=True))

    @property
    def may_be_list(self) -> bool:
        return self.is_new or isinstance(self.input.value, list)

    def apply(self) -> None:
        one = self.input
        self.apply_common(one)
        if (rows := self.cleaned_data.get("value")) and "value" in self.changed_data:
            cells = [cell for row in rows for cell in row]
            is_table = len(rows) > 1 and len(rows[0]) > 1
            if not isinstance(one.value, list):  # Formulas rely on the way that a list runs.
                one.across = len(rows) == 1 < len(cells) and "\t" in self.data["value"]
            one.value = rows if is_table else cells if len(cells) > 1 else cells[0]
            if len({isinstance(cell, str) for cell in cells if cell is not None}) > 1:
                self._refuse_new_mixture()
        one.source = self._source() or one.source
        if not isinstance(one.source, FromTable):
            outline.drop_columns(self.definition, [one.key])

    def _refuse_new_mixture(self) -> None:
        """A heading pasted with the numbers would be skipped by SUM, and spoil the count."""
        if self.is_new or numbers_of(self.draft.find("inputs", self.key)):
            self.add_error("value", _("There is text among the numbers. Leave out the headings."))

    def _source(self) -> Source | None:
        data, kind = self.cleaned_data, self.cleaned_data.get("source")
        needed = {"range": ["low", "high", "step"], "measured": ["low", "high"], "list": ["values"]}
        needed["around"] = ["share"]
        for name in ("low", "high", "step", "values", "share"):
            if name not in needed.get(kind or "", ()):
                self.errors.pop(name, None)  # Its box is out of sight.
            elif name not in self.errors and data.get(name) in (None, []):
                self.add_error(name, self.fields[name].error_messages["required"])
        if self.errors or kind not in needed:
            return {"fixed": Fixed(), "table": FromTable()}.get(kind or "")  # type: ignore[return-value]
        if not numbers_of(self.input):
            self.add_error("source", _("Only numbers can vary in this way."))
        elif kind == "around":
            if data["share"] and Scatter(numbers_of(self.input), data["share"]).can_vary:
                return Around(share=data["share"])
            self.add_error("share", _("With so small a spread, no value would change."))
        elif kind == "list":
            return self._one_of(
                [cell for row in data["values"] for cell in row if cell is not None]
            )
        elif data["low"] >= data["high"]:
            self.add_error("high", _("It must be greater than the least value."))
        elif kind == "measured":
            return Measured(low=data["low"], high=data["high"])
        elif not 0 < data["step"] <= (data["high"] - data["low"]) * (1 + 1e-9):
            self.add_error("step", _("The step must be above zero and fit into the range."))
        else:
            return Range(**{name: data[name] for name in ("low", "high", "step", "ascending")})
        return None

    def _one_of(self, values: list[Any]) -> OneOf | None:
        if 0 < len(values) <= limits.MAX_VARIANTS and all(isinstance(v, float) for v in values):
            return OneOf(values=values)
        message = _("Give from 1 to %(limit)d numbers.") % {"limit": limits.MAX_VARIANTS}
        self.add_error("values", message)
        return None


class SpreadForm(DraftForm):
    """Nothing in it is a saved value, so there is nothing to guard."""

    def build(self) -> None:
        self.add("share", PercentField(label=_("Spread, ± %"), max_value=90), USUAL_SPREAD)
        keys = [(one.key, one.key) for one in self.definition.inputs]
        message = {"required": _("Tick at least one input.")}
        field = forms.MultipleChoiceField(label=_("Inputs"), choices=keys, error_messages=message)
        self.add("keys", field)
        self.unchanged: list[Input] = []
        self.spared: list[tuple[Input, str]] = []

    def saved(self) -> dict[str, Any]:
        return {}

    def apply(self) -> None:
        if self.errors:
            return
        action, keys = self.data.get("action"), self.cleaned_data["keys"]
        # One that is ticked alone is meant, whatever it looks like.
        spared = best_fixed(self.definition) if len(keys) > 1 else {}
        for one in (one for one in self.definition.inputs if one.key in keys):
            if action in ("fix", "table"):
                one.source = Fixed() if action == "fix" else FromTable()
            elif one.key in spared and isinstance(one.source, Fixed):
                self.spared.append((one, spared[one.key]))
            elif (share := self.cleaned_data["share"]) and (source := spread_of(one, share)):
                one.source = source
            else:
                self.unchanged.append(one)
        others = [one.key for one in self.definition.inputs if one.source.kind != "table"]
        outline.drop_columns(self.definition, others)
