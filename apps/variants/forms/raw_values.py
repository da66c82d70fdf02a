"""The part of the variant editor that makes a task's inputs of raw measurements."""

from functools import partial
from typing import Any

from django import forms
from django.http import HttpRequest, QueryDict
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.figures.numbers import number_text
from apps.marking.inputs import InputError
from apps.spreadsheets.choices import Choices, any_changed
from apps.spreadsheets.limits import MAX_FILE_BYTES
from apps.spreadsheets.measurements import read_measurements
from apps.spreadsheets.problems import UnreadableFile
from apps.tasks.task import Task
from apps.tasks.usual_ranges import usual_range
from apps.variants.forms import carried


class PasteBox(forms.Textarea):
    """The page's script sends its text as a file, which may be longer than a field."""

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        if name not in files:
            return data.get(name)
        files[name].seek(0)
        return files[name].read(MAX_FILE_BYTES + 1).decode(errors="replace")


class RawValuesForm(forms.Form):
    """When valid, `cleaned_data` holds the `inputs` made and a `summary` of what was read."""

    prefix = "raw"
    text = forms.CharField(
        label=_("Paste the values"),
        help_text=_("One column or a block. Titles and a column of row numbers are left out."),
        required=False,
        strip=False,
        widget=PasteBox({"rows": 5, "wrap": "off", "spellcheck": "false"}),
    )
    file = forms.FileField(
        label=_("Or choose a file of values"),
        help_text=".xlsx, .xls, .ods, .csv, .txt",
        required=False,
        allow_empty_file=True,
        widget=forms.FileInput({"accept": ".xlsx,.xlsm,.xls,.ods,.csv,.txt"}),
    )

    def __init__(
        self,
        data: QueryDict | None = None,
        files: "MultiValueDict[str, Any] | None" = None,
        *,
        task: Task,
    ) -> None:
        super().__init__(data, files)
        if task.raw_values is None:
            raise TypeError(f"{task.id} takes no raw values")
        self.task, self.declared = task, task.raw_values
        self.choices, self.source = Choices(), ""

    def emptied(self) -> "RawValuesForm":
        """A blank form that still offers this one's choices."""
        form = RawValuesForm(task=self.task)
        form.choices, form.source = self.choices, self.source
        return form

    @staticmethod
    def is_sent(request: HttpRequest, task: Task) -> bool:
        """True for the Save button too, which would otherwise discard the pasted values."""
        sent = "raw-read" in request.POST or request.POST.get("raw-text", "").strip()
        return bool(task.raw_values and (sent or request.FILES or any_changed(request.POST)))

    def clean(self) -> None:
        if self.errors:
            return
        text, file = self.cleaned_data["text"], self.cleaned_data["file"]
        name, data = gettext("Pasted values"), text.encode()
        if file:
            name, data = file.name, file.read(MAX_FILE_BYTES + 1)
        elif not text.strip():
            data = carried.unpack(self.data.get("raw-source", ""))
        if (file and text.strip()) or not (file or data):
            self.add_error("text", gettext("Either paste the values or choose a file of them."))
            return
        field, unit = "file" if file else "text", self.declared.unit
        alike = [key for key, datum in self.task.inputs.data().items() if datum.unit is unit]
        self.choices = Choices(self.data, carried.scope(data))
        try:
            try:
                usual = partial(usual_range, self.task, *alike)
                read = read_measurements(name, data, unit, self.choices, usual)
            finally:
                self.source = carried.pack(data) if self.choices.made else ""
            self.cleaned_data["inputs"] = self.declared.to_inputs(read.values)
        except UnreadableFile as error:
            self.add_error(field, str(error))
        except InputError as error:
            self.add_error(field, error.problems[0].message)
        else:
            found = gettext("Values read: %(count)d, from %(least)s to %(most)s.") % {
                "count": len(read.values),
                "least": number_text(read.values.min(), 8),
                "most": number_text(read.values.max(), 8),
            }
            advice = gettext("Check the figures in the form: they are not saved yet.")
            self.cleaned_data["summary"] = " ".join([found, advice])
