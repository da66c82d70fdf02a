"""The part of the variant editor that makes a task's inputs of raw measurements."""

from typing import Any

from django import forms
from django.http import HttpRequest, QueryDict
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.figures.numbers import number_text
from apps.marking.inputs import InputError
from apps.spreadsheets.limits import MAX_FILE_BYTES
from apps.spreadsheets.measurements import read_measurements
from apps.spreadsheets.problems import UnreadableFile
from apps.tasks.task import Task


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
        self.declared = task.raw_values

    @staticmethod
    def is_sent(request: HttpRequest, task: Task) -> bool:
        """True for the Save button too, which would otherwise discard the pasted values."""
        sent = "raw-read" in request.POST or request.POST.get("raw-text", "").strip()
        return bool(task.raw_values and (sent or request.FILES))

    def clean(self) -> None:
        if self.errors:
            return
        text, file = self.cleaned_data["text"], self.cleaned_data["file"]
        if bool(text.strip()) == bool(file):
            self.add_error("text", gettext("Either paste the values or choose a file of them."))
            return
        field, data = ("file", file.read(MAX_FILE_BYTES + 1)) if file else ("text", text.encode())
        try:
            name = file.name if file else gettext("Pasted values")
            read = read_measurements(name, data, self.declared.unit)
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
            self.cleaned_data["summary"] = " ".join([found, *read.notes, advice])
