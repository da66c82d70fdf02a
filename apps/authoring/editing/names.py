"""Formulas are stored by key, and typed and shown by name."""

import re
from collections.abc import Mapping
from difflib import get_close_matches

from django.utils.translation import gettext as _

from apps.authoring.definition import Definition
from apps.figures.numbers import decimal_mark
from apps.formulas.limits import FormulaError
from apps.formulas.parser import NAME, TRUTHS, parse, parse_typed
from apps.formulas.tree import COLUMN, ROW, names_in, renamed
from apps.formulas.writer import write

LONGEST_NAME = 40
# Braces inside TeX are its own.
_PLACEHOLDER = re.compile(rf"\$\$.*?\$\$|\$[^$]*\$|\{{({NAME})\}}", re.DOTALL)
# Cyrillic letters that cannot be told from Latin ones on the screen.
_LOOKALIKES = str.maketrans("авсеніјкмортху", "abcehijkmoptxy")


def spelling_problem(name: str) -> str | None:
    if not re.fullmatch(NAME, name) or len(name) > LONGEST_NAME:
        return _("A name is one word of letters, digits and “_” that begins with a letter.")
    if name in (ROW, COLUMN) or name.upper() in TRUTHS:
        return _("“%(name)s” has a meaning of its own in formulas.") % {"name": name}
    return None


def taken_problem(name: str) -> str:
    return _("Another input or step is already named “%(name)s”.") % {"name": name}


class Names:
    def __init__(self, definition: Definition) -> None:
        self.keys: dict[str, str] = {}
        for one in definition.quantities():
            name = one.name if one.name and not spelling_problem(one.name) else one.key
            while name in self.keys:
                name += "_"
            self.keys[name] = one.key
        self.by_key = {key: name for name, key in self.keys.items()}

    def unused(self, stem: str) -> str:
        names = (f"{stem}{number}" for number in range(1, len(self.keys) + 2))
        return next(name for name in names if name not in self.keys)

    def shown(self, formula: str) -> str:
        try:
            return write(renamed(parse(formula), self.by_key), decimal_mark())
        except FormulaError:
            return formula

    def stored(self, typed: str, *, in_table: bool = False) -> str:
        """Raises FormulaError."""
        node = parse_typed(typed)
        text = write(renamed(node, {name: self._key(name, in_table) for name in names_in(node)}))
        parse(text)  # Keys may be longer than names.
        return text

    def shown_prose(self, text: str) -> str:
        return _with_placeholders(text, self.by_key)

    def stored_prose(self, text: str) -> str:
        """Raises FormulaError."""
        names = filter(None, _PLACEHOLDER.findall(text))
        return _with_placeholders(text, {name: self._key(name, False) for name in names})

    def _key(self, name: str, in_table: bool) -> str:
        if name in self.keys:
            return self.keys[name]
        if in_table and name in (ROW, COLUMN):
            return name
        known = self.keys | ({ROW: ROW, COLUMN: COLUMN} if in_table else {})
        alike = [one for one in known if one.casefold() == name.casefold()]
        alike = alike or [one for one in known if _folded(one) == _folded(name)]
        if len(alike) == 1:
            return known[alike[0]]
        if not alike and name in (ROW, COLUMN):
            raise FormulaError(_("i and j are a table’s row and column. Give the table’s size."))
        message = _("There is no value named “%(name)s”.") % {"name": name[:LONGEST_NAME]}
        if near := alike or get_close_matches(name[:LONGEST_NAME], self.keys):
            message += " " + _("Did you mean %(names)s?") % {"names": ", ".join(near)}
        raise FormulaError(message)


def _folded(name: str) -> str:
    return name.casefold().translate(_LOOKALIKES)


def _with_placeholders(text: str, names: Mapping[str, str]) -> str:
    return _PLACEHOLDER.sub(lambda m: f"{{{names[m[1]]}}}" if m[1] in names else m[0], text)
