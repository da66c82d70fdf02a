"""The upload that starts a task: a workbook, or a task file from another site."""

from django import forms
from django.utils.translation import gettext_lazy as _

from apps.authoring.definition import Definition
from apps.authoring.importer.process import import_capped
from apps.authoring.store.task_file import MAX_BYTES, read_task_file
from apps.spreadsheets.problems import UnreadableFile


class UploadForm(forms.Form):
    """When valid, it has the `definition`."""

    definition: Definition
    file = forms.FileField(
        label=_("A workbook (.xlsx) or a task file (.json)"),
        help_text=_("Nobody else sees the task until you publish it, and assign or share it."),
    )

    def clean_file(self) -> None:
        file = self.cleaned_data["file"]
        data = file.read(MAX_BYTES + 1)
        is_task = file.name.lower().endswith(".json") or data.startswith(b'{"format"')
        try:
            self.definition = read_task_file(data) if is_task else import_capped(file.name, data)
        except UnreadableFile as error:
            raise forms.ValidationError(str(error)) from None
