"""The editor's boxes: numbers, lists and tables pasted from Excel, and text with TeX."""

import re
from collections.abc import Callable
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from apps.authoring import limits
from apps.authoring.definition import Constant
from apps.authoring.texts import markup
from apps.figures.numbers import number_plain
from apps.formulas.parser import TRUTHS
from apps.marking.inputs import as_number
from apps.submissions.forms import LongText

AS_TYPED = {"autocomplete": "off", "autocapitalize": "off", "spellcheck": "false"}
_CELL = re.compile(r'( *"[^"\t]*" *|[^\t;]*)[\t;]')


def refusing(problem: Callable[[str], str | None]) -> Callable[[str], None]:
    def validate(text: str) -> None:
        if message := problem(text):
            raise forms.ValidationError(message)

    return validate


def number_from(text: str) -> float:
    try:
        return as_number(text)
    except ValueError as error:
        message = str(error)
        raise forms.ValidationError(message[:1].upper() + message[1:]) from None


def constant_from(text: str) -> Constant:
    """What begins as a number must be one, so that a slip does not become a text unnoticed."""
    if not (text := text.strip()):
        return None
    if text.upper() in TRUTHS:
        return TRUTHS[text.upper()]
    if len(text) > 1 and text[0] == text[-1] == '"':
        return text[1:-1]
    return number_from(text) if re.match(r"[-−–+=.,\s]*\d", text) else text


def constant_text(value: Constant) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, str):
        return value if value.isalpha() and value.upper() not in TRUTHS else f'"{value}"'
    return "" if value is None else number_plain(value)


class TextField(LongText):
    """Text that may hold TeX between dollar signs. With `rows`, a passage."""

    def __init__(self, rows: int = 0, **kwargs: Any) -> None:
        super().__init__(
            required=False,
            max_length=limits.LONGEST_PASSAGE if rows else limits.LONGEST_LINE,
            widget=forms.Textarea({"rows": rows, "data-live": "text"}) if rows else forms.TextInput,
            validators=[refusing(markup.text_problem)],
            **kwargs,
        )


class FormulaField(forms.CharField):
    def __init__(self, **kwargs: Any) -> None:
        widget = forms.Textarea({"rows": 1, "class": "typed", "data-live": "formula", **AS_TYPED})
        super().__init__(widget=widget, **kwargs)


class NumberField(forms.Field):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(widget=forms.TextInput(AS_TYPED), **kwargs)

    def prepare_value(self, value: Any) -> Any:
        return number_plain(value) if isinstance(value, float) else value

    def to_python(self, value: Any) -> float | None:
        return number_from(value) if str(value or "").strip() else None


class ValuesField(forms.CharField):
    """Cleans to rows, of one length unless `ragged`. Tabs or semicolons part a row's cells."""

    def __init__(self, ragged: bool = False, **kwargs: Any) -> None:
        self.ragged = ragged
        widget = forms.Textarea({"rows": 3, "class": "typed", **AS_TYPED})
        super().__init__(widget=widget, **kwargs)

    @staticmethod
    def text(value: Any, *, across: bool = False) -> str:
        if not isinstance(value, list):
            return constant_text(value)
        rows = [value] if across and not any(isinstance(row, list) for row in value) else value
        cells = (row if isinstance(row, list) else [row] for row in rows)
        return "\n".join("; ".join(constant_text(one) or "—" for one in row) for row in cells)

    def has_changed(self, initial: Any, data: Any) -> bool:
        return str(initial or "").splitlines() != str(data or "").splitlines()

    def clean(self, value: Any) -> list[list[Constant]]:
        super().clean(value)
        lines = str(value or "").strip("\r\n ;").splitlines()
        texts = [_CELL.findall(line + ";") for line in lines]
        if sum(map(len, texts)) > limits.MAX_CELLS:
            raise forms.ValidationError(_("The pasted text is too long for this table."))
        if len(set(map(len, texts))) > 1 and not self.ragged:
            raise forms.ValidationError(_("Every row must have the same number of values."))
        return [[self._cell(text, n) for text in row] for n, row in enumerate(texts, start=1)]

    def _cell(self, text: str, line: int) -> Constant:
        try:
            if len(text) > limits.LONGEST_LINE:
                raise forms.ValidationError(_("The pasted text is too long for this table."))
            return None if text.strip() == "—" else constant_from(text)
        except forms.ValidationError as error:
            words = {"line": line, "message": error.messages[0]}
            raise forms.ValidationError(_("Line %(line)d: %(message)s") % words) from None
