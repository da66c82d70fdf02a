"""Keeps a page that was left open from silently undoing a colleague's change.

Put `Guarded` first among a form's bases, give the form the saved values as its initial ones, and
mark its view `@in_turn`. `forms/errors.html`, inside the <form>, writes the hidden field.
"""

import hashlib
import json
import zlib
from collections.abc import Callable
from functools import cached_property, wraps
from typing import Any, TypeVar, cast

from django import forms
from django.db import connection, transaction
from django.http import HttpRequest, QueryDict
from django.utils.choices import flatten_choices
from django.utils.html import format_html, strip_tags
from django.utils.translation import gettext as _

FIELD = "as-shown"
LONGEST_QUOTE = 200

View = TypeVar("View", bound=Callable[..., Any])


def in_turn(view: View) -> View:
    """Posts to one address wait for each other, so nothing comes between a check and its save."""

    @wraps(view)
    def waiting(request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        if request.method != "POST":
            return view(request, *args, **kwargs)
        with transaction.atomic():  # On SQLite, beginning it locks everything.
            if connection.vendor == "postgresql":
                with connection.cursor() as cursor:
                    key = zlib.crc32(request.path.encode())
                    cursor.execute("SELECT pg_advisory_xact_lock(%s)", [key])
            return view(request, *args, **kwargs)

    return cast(View, waiting)


def digest(value: object) -> str:
    """Empty for an empty value. Blind to the decimal mark, which changes with the language."""
    values = value if isinstance(value, list) else [value]
    texts = sorted(filter(None, (" ".join(str(one or "").split()) for one in values)))
    joined = "\n".join(texts).replace(",", ".")
    return hashlib.sha256(joined.encode(errors="replace")).hexdigest()[:10] if texts else ""


class Guarded(forms.BaseForm):
    """A field that only the colleague changed takes their value; one that both changed is refused.

    The refused form keeps what was typed, and saves when it is sent again. A post without the
    hidden field is not checked.
    """

    merges = True
    """False where the fields make sense only together."""

    def saved(self) -> dict[str, Any]:
        """What is stored now, by field name, as a browser would send it."""
        return {name: _as_sent(self[name]) for name, one in self.fields.items() if not one.disabled}

    def clashes(self, name: str) -> bool:
        """Whether saving would undo the change that somebody has made to `name`."""
        typed = digest(self[name].data)
        if self.merges and typed == self._shown.get(name, ""):
            self._take_saved(name)
            return False
        return typed != digest(self._saved[name])

    def describe(self, name: str) -> tuple[object, object]:
        """The label and the stored value, in the user's words."""
        field, value = self[name], self._saved[name]
        if isinstance(value, bool):
            return field.label, _("yes") if value else _("no")
        if isinstance(value, list):
            choices: Any = flatten_choices(getattr(field.field, "choices", ()))
            labels = {str(key): label for key, label in choices}
            return field.label, ", ".join(str(labels.get(one, one)) for one in value)
        if value and isinstance(field.field, forms.DateTimeField):
            return field.label, f"{field.field.prepare_value(field.initial):%d.%m.%Y, %H:%M}"
        return field.label, value

    def carry_guard(self, data: QueryDict) -> None:
        """For an unbound form that goes on from a sent page, which has not been checked."""
        if FIELD in data:
            vars(self)["guard"] = _hidden(data[FIELD])

    @cached_property
    def guard(self) -> str:
        return self.guard_for(self._saved)

    def guard_for(self, names: Any) -> str:
        """For a page that shows only some of the fields."""
        digests = {name: digest(self._saved[name]) for name in names}
        return _hidden(json.dumps({name: one for name, one in digests.items() if one}))

    def full_clean(self) -> None:
        checked = self.is_bound and FIELD in self.data
        stored = self._saved.items() if checked else ()
        changed = [name for name, value in stored if digest(value) != self._shown.get(name, "")]
        clashing = [self.describe(name) for name in changed if self.clashes(name)]
        super().full_clean()
        if clashing:
            text = _(
                "Nothing was saved: somebody changed this while your page was open. "
                "What you typed is still in the form. Send it again to replace their change."
            )
            self.add_error(None, forms.ValidationError(text, code="changed"))
        for label, value in clashing:
            quote = str(value or "—")
            quote = quote if len(quote) <= LONGEST_QUOTE else quote[:LONGEST_QUOTE] + "…"
            words = {"field": strip_tags(str(label)), "value": quote}
            self.add_error(None, _("Now saved in “%(field)s”: %(value)s") % words)

    @cached_property
    def _saved(self) -> dict[str, Any]:
        return self.saved()

    @cached_property
    def _shown(self) -> dict[str, Any]:
        try:
            shown = json.loads(self.data[FIELD])
        except (ValueError, RecursionError):
            return {}
        return shown if isinstance(shown, dict) else {}

    def _take_saved(self, name: str) -> None:
        value, key = self._saved[name], self.add_prefix(name)
        data: Any = self.data.copy()  # type: ignore[attr-defined]
        if isinstance(value, list) and isinstance(data, QueryDict):
            data.setlist(key, value)
        else:
            data[key] = "on" if value is True else value or ""
        self.data = data


def _as_sent(field: forms.BoundField) -> Any:
    widget, value = field.field.widget, field.field.prepare_value(field.initial)
    return bool(value) if isinstance(widget, forms.CheckboxInput) else widget.format_value(value)


def _hidden(value: object) -> str:
    return format_html('<input type="hidden" name="{}" value="{}">', FIELD, value)
