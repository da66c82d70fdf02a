from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from apps.courses.forms.generator_options import GeneratorOptionFields
from apps.courses.forms.new_assignments import ORDERS
from apps.courses.models import Assignment
from apps.spreadsheets.limits import MAX_FILE_BYTES
from apps.spreadsheets.problems import UnreadableFile
from apps.spreadsheets.reader import read_tables
from apps.variants.forms import carried

MOST_AT_ONCE = 100


class SparingForm(forms.Form):
    everyone = forms.BooleanField(
        label=_("Include students who have already opened the work"),
        required=False,
        help_text=_(
            "Those whose variant changes start afresh: their attempts and grade are archived."
        ),
    )


class HandOutForm(SparingForm):
    order = forms.ChoiceField(label=_("Hand them out"), choices=ORDERS, widget=forms.RadioSelect)
    field_order = ["order"]


class GenerateForm(SparingForm):
    """When valid, `cleaned_data["generator_options"]` holds those of each part."""

    purpose = forms.ChoiceField(
        label=_("What to generate"),
        choices=[
            ("each", _("A different generated variant for every student")),
            ("more", _("Spare variants, given to nobody yet")),
        ],
        initial="each",
        widget=forms.RadioSelect,
    )
    count = forms.IntegerField(
        label=_("How many"), min_value=1, max_value=MOST_AT_ONCE, initial=5, required=False
    )

    def __init__(self, data: QueryDict | None, *, assignment: Assignment) -> None:
        super().__init__(data)
        self.generator_options = {
            p: GeneratorOptionFields(self, p.task, p.generator_options)
            for p in assignment.parts.all()
        }

    def clean(self) -> None:
        chosen = self.cleaned_data
        if chosen.get("purpose") == "more" and chosen.get("count", 0) is None:
            self.add_error("count", self.fields["count"].error_messages["required"])
        chosen["generator_options"] = {
            part: fields.clean() for part, fields in self.generator_options.items()
        }


class ImportForm(forms.Form):
    """When valid, `cleaned_data["grids"]` holds the sheets of the file or the pasted text."""

    file = forms.FileField(
        label=_("File"),
        required=False,
        allow_empty_file=True,
        help_text=".xlsx, .xls, .ods, .csv, .txt",
    )
    text = forms.CharField(
        label=_("Or paste the table with its headings"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 6, "wrap": "off", "spellcheck": "false"}),
    )

    def clean(self) -> dict[str, Any]:
        file, text = self.cleaned_data.get("file"), self.cleaned_data.get("text", "")
        name, data = (file.name, file.read(MAX_FILE_BYTES + 1)) if file else ("", text.encode())
        if file is None and not text.strip():
            data = carried.unpack(self.data.get("source", ""))
            if not data:
                raise forms.ValidationError(_("Choose a file, or paste the table."))
        try:
            grids = read_tables(name, data)
        except UnreadableFile as error:
            raise forms.ValidationError(str(error)) from None
        return self.cleaned_data | {"grids": grids, "data": data}
