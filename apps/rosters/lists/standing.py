"""Whether a list still counts a person among its students."""

import re
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from apps.rosters.lists import names
from apps.rosters.lists.rows import EMAIL, Row
from apps.rosters.lists.vocabulary import AWAY, EXPELLED, REINSTATED, STAFF

_STUDYING = re.compile(r"навча[єю]|обуча|учится|актив|active|enrolled", re.IGNORECASE)
_NOTHING = re.compile(r"\W*|0|ні|нет|немає|no|false", re.IGNORECASE)


@dataclass(frozen=True)
class Crossings:
    hidden_rows: frozenset[int] = frozenset()
    struck: dict[int, list[str]] = field(default_factory=dict)
    """The struck-out texts of each row."""


def reason_to_leave_out(row: Row, crossings: Crossings) -> str:
    rest = _beside_name(row)
    # The present status outweighs the rest, such as an earlier expulsion's date or its cause.
    if EXPELLED.match(row.status) or row.status.casefold() in ("відрахування", "отчисление"):
        if not REINSTATED.search(row.status):
            return _("marked “%(mark)s”") % {"mark": row.status}
    elif not REINSTATED.search(rest):
        if found := EXPELLED.search(rest):
            return _("marked “%(mark)s”") % {"mark": found[0]}
        if not _NOTHING.fullmatch(row.expulsion) and not _STUDYING.match(row.status):
            return _("the column about expulsion says “%(mark)s”") % {"mark": row.expulsion}
    if _is_struck_out(row, crossings):
        return _("struck out")
    if row.index in crossings.hidden_rows:
        return _("the row is hidden")
    if found := STAFF.search(row.role):
        return _("marked “%(mark)s”") % {"mark": found[0]}
    return ""


def doubt(row: Row, crossings: Crossings) -> str:
    """About one who stays in the list."""
    rest = _beside_name(row)
    if found := AWAY.search(rest) or EXPELLED.search(rest):
        return _("Marked “%(mark)s”: check that they study now.") % {"mark": found[0]}
    if _words(" ".join(crossings.struck.get(row.index, ()))) & _words(row.name):
        return _("A part of the name is struck out.")
    return ""


def _words(text: str) -> set[str]:
    return set(map(names.comparable, re.findall(r"[^\W\d_]+(?:[-’][^\W\d_]+)*", text)))


def _is_struck_out(row: Row, crossings: Crossings) -> bool:
    """A former surname struck out beside the new one does not count."""
    struck = crossings.struck.get(row.index, [])
    if row.parts and row.parts[0] in struck:
        return True
    return len(_words(" ".join(struck)) & _words(row.name)) >= 2


def _beside_name(row: Row) -> str:
    """Відрахований may be a surname."""
    text = EMAIL.sub(" ", row.text)
    for word in row.name.split():
        text = text.replace(word, " ", 1)
    return text
