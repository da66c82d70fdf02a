from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User
from apps.courses import audit
from apps.courses.forms.guard import Guarded
from apps.courses.models import Assignment
from apps.instructions import models
from apps.instructions.file_names import safe_name


class SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class InstructionsForm(Guarded, forms.Form):
    text = forms.CharField(
        label=_("Your instructions"), required=False, widget=forms.Textarea({"rows": 8})
    )
    remove = forms.Field(required=False, widget=forms.MultipleHiddenInput)
    uploads = forms.Field(label=_("Attach files"), required=False, widget=SeveralFiles)

    def __init__(self, data: Any, files: Any, *, assignment: Assignment) -> None:
        stored = models.Instructions.objects.filter(assignment=assignment).first()
        super().__init__(data, files, initial={"text": stored.text if stored else ""})
        self.assignment = assignment
        self.attached = list(assignment.attachments.defer("content"))
        self.fields["text"].help_text = _(
            "Plain text, up to %(length)d characters. Web addresses become links."
        ) % {"length": models.LONGEST_TEXT}
        self.fields["uploads"].help_text = limits = (
            _("Up to %(count)d files, of %(each)d MB each and %(total)d MB together.") % _limits()
        )
        self.fields["uploads"].widget.attrs |= {
            "data-largest": models.LARGEST_FILE,
            "data-total": models.LARGEST_TOTAL,
            "data-limits": limits,
        }

    def saved(self) -> dict[str, Any]:
        """Files are added and removed one by one, so only the text can undo a colleague's."""
        return {"text": self.initial["text"]}

    def clean_text(self) -> str:
        text: str = self.cleaned_data["text"].replace("\r\n", "\n")
        if len(text) > models.LONGEST_TEXT:
            message = _("The instructions have %(length)d characters, and the limit is %(limit)d.")
            raise forms.ValidationError(
                message % {"length": len(text), "limit": models.LONGEST_TEXT}
            )
        return text

    def clean_remove(self) -> list[models.Attachment]:
        return [one for one in self.attached if str(one.pk) in (self.cleaned_data["remove"] or ())]

    def clean_uploads(self) -> dict[str, UploadedFile]:
        kept = [one for one in self.attached if one not in self.cleaned_data["remove"]]
        sizes, files = {one.name.casefold(): one.size for one in kept}, {}
        for file in self.cleaned_data["uploads"] or ():
            name = safe_name(file.name)
            if not file.size:
                message = _("“%(name)s” is empty.")
            elif file.size > models.LARGEST_FILE:
                message = _("“%(name)s” is larger than %(each)d MB.")
            elif name.casefold() in sizes:
                message = _("“%(name)s” is attached already. To replace it, tick it for removal.")
            elif len(sizes) >= models.MOST_FILES:
                message = _("With “%(name)s” there would be more than %(count)d files.")
            elif sum(sizes.values()) + file.size > models.LARGEST_TOTAL:
                message = _("With “%(name)s” the files would take more than %(total)d MB.")
            else:
                sizes[name.casefold()], files[name] = file.size, file
                continue
            raise forms.ValidationError(message % {"name": name, **_limits()})
        return files

    def save(self, actor: User) -> None:
        assignment, text = self.assignment, self.cleaned_data["text"]
        if text != (before := self.initial["text"]):
            models.Instructions.objects.update_or_create(
                assignment=assignment, defaults={"text": text}
            )
            audit.record(actor, "instructions", assignment, before=before, after=text)
        for one in self.cleaned_data["remove"]:
            one.delete()
            audit.record(actor, "file_removed", assignment, before=one.name)
        for name, file in self.cleaned_data["uploads"].items():
            assignment.attachments.create(name=name, size=file.size, content=file.read())
            audit.record(actor, "file_attached", assignment, after=name)


def _limits() -> dict[str, int]:
    each, total = models.LARGEST_FILE // models.MB, models.LARGEST_TOTAL // models.MB
    return {"count": models.MOST_FILES, "each": each, "total": total}
