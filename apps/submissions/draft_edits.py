"""Joining one tab's edits to a draft that another tab or device may have changed since.

A draft is seen here as its form's fields: name to text, with the empty ones left out.
"""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from pydantic import BaseModel, TypeAdapter, ValidationError

Fields = dict[str, str]
SEEN = "draft-seen"
"""The hidden field with the draft as the form last knew it."""


class Edit(BaseModel):
    text: str
    over: list[str] | None = None
    """The texts that its author saw or sent before. None replaces any text."""


Edits = dict[str, Edit]
_EDITS = TypeAdapter(Edits)
_FIELDS = TypeAdapter(Fields)


def tidy(text: str) -> str:
    return text.replace("\0", "").replace("\r\n", "\n").strip()


def read_edits(text: str) -> Edits:
    """Raises ValidationError."""
    return _EDITS.validate_json(text)


def edits_in(posted: Mapping[str, Any], names: list[str]) -> Edits:
    """What a sent form changes: a field that its tab left alone says nothing about the draft."""
    with suppress(ValidationError):
        # The page's script also says which texts each edit may replace.
        edits = read_edits(posted.get("edits", ""))
        return {name: edits[name] for name in names if name in edits}
    texts = {name: str(posted[name]) for name in names if name in posted}
    with suppress(ValidationError):
        seen = _FIELDS.validate_json(posted.get(SEEN, ""))
        return {
            name: Edit(text=text)
            for name, text in texts.items()
            if tidy(text) != tidy(seen.get(name, ""))
        }
    return {name: Edit(text=texts.get(name, "")) for name in names}


def merge(fields: Fields, edits: Edits) -> tuple[Fields, list[str]]:
    """The draft after the edits, and the fields that kept a text which their editor never saw."""
    merged, conflicts = dict(fields), []
    for name, edit in edits.items():
        if edit.over is None or tidy(fields.get(name, "")) in map(tidy, [edit.text, *edit.over]):
            merged[name] = edit.text
        else:
            conflicts.append(name)
    return {name: text for name, text in merged.items() if text.strip()}, conflicts
