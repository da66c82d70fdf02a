"""The conditions that a variant must meet."""

from django.utils.translation import gettext as _

from apps.authoring import limits
from apps.authoring.definition import Condition
from apps.authoring.forms.base import DraftForm


class ConditionsForm(DraftForm):
    def build(self) -> None:
        self.add_rows("conditions", self.definition.conditions, limits.MAX_OPTIONS, self._add_row)

    def _add_row(self, prefix: str, one: Condition | None) -> None:
        self.add_formula(prefix + "formula", _("What must be true"), one.formula if one else "")
        self.add_words(prefix + "note", _("The same in words"), one.note if one else {})

    def apply(self) -> None:
        self.definition.conditions = [
            Condition(formula=self.formula(row + "formula"), note=self.words(row + "note"))
            for row in self.filled_rows("conditions", "formula")
        ]
