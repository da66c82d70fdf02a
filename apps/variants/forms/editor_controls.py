"""The controls of the variant editor: what each shows, and how it is read back."""

from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from django import forms
from django.utils.translation import pgettext_lazy

from apps.marking.units import Text
from apps.tasks.inputs.editor_texts import Entry, as_text
from apps.tasks.inputs.fields import InputField, Kind
from apps.tasks.inputs.laws import NOTATIONS, parameter_names, parameters, read_law

PARAMETER_LABELS = {
    "rate": pgettext_lazy("of a law", "Parameter"),
    "a": pgettext_lazy("of a law", "Lower bound"),
    "b": pgettext_lazy("of a law", "Upper bound"),
    "shape": pgettext_lazy("of a law", "Shape"),
    "scale": pgettext_lazy("of a law", "Scale"),
    "mean": pgettext_lazy("of a law", "Mean"),
    "sd": pgettext_lazy("of a law", "Deviation"),
}
ENDS = (pgettext_lazy("of an interval", "Start"), pgettext_lazy("of an interval", "End"))


@dataclass(frozen=True)
class Box:
    name: str
    label: Text
    text: str


@dataclass(frozen=True)
class LawOption:
    name: str
    label: Text
    sign: str
    notation: str
    chosen: bool
    boxes: list[Box]


@dataclass(frozen=True)
class Control:
    """One value: a cell of a table, or a law that stands alone."""

    field: InputField
    name: str
    text: Entry
    error: str = ""

    @property
    def options(self) -> list[tuple[str, Text]]:
        return [(as_text(value), label) for value, label in self.field.options.items()]

    @property
    def ends(self) -> list[Box]:
        texts = self.text.split("; ") if isinstance(self.text, str) else self.text
        return [Box(self.name, *end) for end in zip_longest(ENDS, list(texts)[:2], fillvalue="")]

    @property
    def laws(self) -> list[LawOption]:
        picked = _picked(self.text)
        return [self._law(name, picked if picked.get("law") == name else {}) for name in NOTATIONS]

    def _law(self, name: str, typed: dict[str, str]) -> LawOption:
        law = NOTATIONS[name]
        boxes = [
            Box(_box_name(self.name, name, key), label, typed.get(key, ""))
            for key, label in _parameter_labels(name).items()
        ]
        notation = f"{law.sign}({'; '.join(law.symbols)})"
        return LawOption(name, law.label, law.sign, notation, bool(typed), boxes)


def in_pickers_words(message: str, entry: Entry) -> str:
    """A law's error opens with a parameter's key, such as "sd", which the picker never shows."""
    key, _colon, rest = message.partition(": ")
    labels = _parameter_labels(entry["law"]) if isinstance(entry, dict) else {}
    return f"{labels[key]}: {rest}" if key in labels else message


def _parameter_labels(law: str) -> dict[str, str]:
    pairs = zip(parameter_names(law), NOTATIONS[law].symbols, strict=True)
    return {key: f"{PARAMETER_LABELS[key]} {symbol}" for key, symbol in pairs}


def _box_name(name: str, law: str, key: str) -> str:
    return f"{name}.{law}.{key}"


def _picked(entry: Entry) -> dict[str, str]:
    if isinstance(entry, dict):
        return entry
    try:
        law = read_law(entry)
    except ValueError:
        return {}
    return {"law": law.name} | {key: as_text(value) for key, value in parameters(law).items()}


class ControlsWidget(forms.Widget):
    """Reads the controls of one input. A column's cells are all sent under one name."""

    def __init__(self, field: InputField) -> None:
        super().__init__()
        self.field = field

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        entries = data.getlist(name)
        if self.field.kind is Kind.INTERVAL:
            entries = [entries[start : start + 2] for start in range(0, len(entries), 2)]
        elif self.field.kind is Kind.LAW:
            entries = [self._law(data, name, row, law) for row, law in enumerate(entries)]
        return entries if self.field.table else next(iter(entries), "")

    @staticmethod
    def _law(data: Any, name: str, row: int, law: str) -> Entry:
        if law not in NOTATIONS:
            return law
        return {"law": law} | {
            key: "".join(data.getlist(_box_name(name, law, key))[row : row + 1])
            for key in parameter_names(law)
        }
