from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from apps.submissions.conclusions import Box

LONGEST_CONCLUSIONS = 20_000
"""Of all the boxes together."""


class LongText(forms.CharField):
    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").replace("\r\n", "\n")

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        # With `maxlength` a browser would cut a pasted text short without a word.
        return {}


class ConclusionsForm(forms.Form):
    conclusions = LongText(
        label=_("Conclusions"),
        required=False,
        max_length=LONGEST_CONCLUSIONS,
        widget=forms.Textarea({"rows": 10}),
    )

    def __init__(self, *args: Any, boxes: Sequence[Box] = (), **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for box in boxes:
            self.fields[box.name] = LongText(
                label=box.title,
                required=False,
                initial=box.text,
                max_length=LONGEST_CONCLUSIONS,
                widget=forms.Textarea({"rows": 10 if len(boxes) == 1 else 7}),
            )
