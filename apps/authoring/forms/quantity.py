"""The fields that an input and a step have in common."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from apps.authoring import limits
from apps.authoring.definition import Input, Step
from apps.authoring.editing import outline
from apps.authoring.editing.names import spelling_problem, taken_problem
from apps.authoring.forms.base import DraftForm
from apps.authoring.forms.fields import AS_TYPED, refusing
from apps.authoring.keys import new_key
from apps.authoring.texts import markup


def name_field(**options: Any) -> forms.CharField:
    widget = forms.TextInput({"class": "typed", **AS_TYPED})
    return forms.CharField(widget=widget, validators=[refusing(spelling_problem)], **options)


class QuantityForm(DraftForm):
    def __init__(self, *args: Any, key: str = "") -> None:
        """Without a key, it adds one."""
        self.key, self.is_new = key, not key
        super().__init__(*args)

    def add_common(self, one: Input | Step) -> None:
        self.add_words("title", _("Title"), one.title)
        name = name_field(label=_("Name in formulas"), help_text=_("One word: T1, λ, rate."))
        self.add("name", name, self.names.by_key.get(self.key))
        symbol = forms.CharField(
            label=_("Symbol"),
            required=False,
            max_length=limits.LONGEST_LINE,
            validators=[refusing(lambda tex: markup.tex_problem(tex.strip("$")))],
            widget=forms.TextInput({"class": "typed", "data-live": "symbol", **AS_TYPED}),
            help_text=_("In TeX: T_1, \\lambda_c. Without one, the name is used."),
        )
        self.add("symbol", symbol, one.symbol)
        self.add_words("unit", _("Unit of measurement"), one.unit)
        hint = _("Lists of one length with the same title here are shown as one table.")
        self.add_words("table", _("Title of its table"), one.table, help_text=hint)

    def apply_common(self, one: Input | Step) -> None:
        name = self.cleaned_data.get("name", "")
        if self.names.keys.get(name, self.key) != self.key:
            self.add_error("name", taken_problem(name))
        elif name:
            one.name = name
        if self.is_new:
            one.key = self.key = new_key(name, outline.keys_in_use(self.draft.definition))
        one.title, one.unit, one.table = map(self.words, ("title", "unit", "table"))
        one.symbol = self.cleaned_data.get("symbol", "").strip("$")
        self.refresh_names()
