"""Walking down one list: its titles, headers, students and signatures."""

import re
from dataclasses import replace
from itertools import takewhile

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from apps.rosters.lists import names, standing, titles
from apps.rosters.lists.group_codes import groups_in
from apps.rosters.lists.headers import NAME_ROLES, Layout, read_header, role_of
from apps.rosters.lists.rows import EMAIL, Row, read_row
from apps.rosters.lists.students import ListedStudent, StudentList
from apps.rosters.lists.vocabulary import EXPELLED, GIVEN_NAMES, SIGNATURE, SUMMARY

LONGEST_GROUP = 50
LONGEST_EMAIL = 254
LONGEST_RECORD_BOOK = 30
_LONG_NUMBER = re.compile(r"(?<!\S)(?:\d{2}[-/]\d{3,5}|\d{5,8})(?!\S)")


class SheetReader:
    def __init__(
        self,
        cells: list[list[str]],
        sheet: str,
        group: str,
        crossings: standing.Crossings | None = None,
    ) -> None:
        """`sheet` is for messages; `group` holds until a title names another."""
        self.sheet, self.group, self.crossings = sheet, group, crossings or standing.Crossings()
        self.expelled_under = sheet if EXPELLED.search(sheet) else ""
        """The title, if it is one like «Відраховані», that the present rows are under."""
        self.reading = StudentList()
        self.rows = _rows(cells)
        self.has_header = any(row.layout for row in self.rows)
        named = [row for row in self.rows if row.name and not row.is_wording]
        self.numbered = sum(row.number is not None for row in named) > len(named) / 2
        self.top = _gradebook_top(self.rows)
        self.given_first = sum(names.order_hint(row.name.split()) for row in named) > 0
        self.last_index = named[-1].index if named else 0
        self.previous: Row | None = None
        self.signed = False

    def read(self) -> StudentList:
        _fill_merged_groups(self.rows)
        for row in self.rows:
            if self._is_aside(row):
                self._pass_over(row)
                continue
            reason = standing.reason_to_leave_out(row, self.crossings)
            if self.expelled_under and not reason:
                reason = _("listed under “%(title)s”") % {"title": self.expelled_under}
            try:
                student = self._student(row)
            except names.NotAName as error:
                if not reason and self._must_be_student(row):
                    self.reading.problems.append(self._about(row, str(error)))
                else:
                    self._pass_over(row)
            else:
                self.reading.lines.append(replace(student, left_out=bool(reason), reason=reason))
                self.previous, self.signed = row, False
                self.reading.is_evident |= bool(row.layout or row.email or row.has_patronymic)
        self._note_unheaded_numbers()
        return self.reading

    def _note_unheaded_numbers(self) -> None:
        """They may be record books, telephones or anything else."""
        for row in self.rows:
            if not row.layout and row.has_patronymic and _LONG_NUMBER.search(row.text):
                note = _("to import record book numbers, head their column “Record book”.")
                self.reading.notes.append(self._about(row, note))
                return

    def _is_aside(self, row: Row) -> bool:
        if row.is_wording or row.index < self.top or _heads_the_expelled(row):
            return True
        if not row.name:
            return not (row.layout and _holds_a_person(row))
        if row.is_marked:
            return False
        if self.has_header and not row.layout:
            return True
        words = row.name.replace(".", ". ").split()
        if any(map(names.is_initial, words)):
            gap = self.previous is not None and row.index > self.previous.index + 1
            by_initials = self.previous is not None and self.previous.name.endswith(".")
            return self.numbered or self.signed or (gap and not by_initials and not row.group)
        if row.has_patronymic or GIVEN_NAMES.intersection(word.casefold() for word in words):
            return self.signed and self.numbered
        is_prose = row.name[0].isupper() and any(
            word.islower() and word not in names.PARTICLES | names.SUFFIXES for word in words
        )
        if self.previous is None and not row.layout:
            return is_prose or self.numbered
        return self.signed or (is_prose and len(words) > 2)

    def _must_be_student(self, row: Row) -> bool:
        if row.is_marked or row.has_patronymic or not row.name:
            return True
        if self.numbered or titles.group_in(row.text):
            return False
        if self.previous is None:
            return row.layout is not None or row.name.istitle()
        return row.index == self.previous.index + 1 or row.index < self.last_index

    def _pass_over(self, row: Row) -> None:
        if _heads_the_expelled(row):
            self.expelled_under, self.signed = row.text.rstrip(":"), False
            self.group = titles.group_in(row.text)[:LONGEST_GROUP] or self.group
        elif group := titles.group_in(row.text):
            self.group, self.signed = group[:LONGEST_GROUP], False
            self.expelled_under = self.sheet if EXPELLED.search(self.sheet) else ""
        elif re.search(r"[^\W\d_]", row.text):
            self.signed |= self.previous is not None and bool(SIGNATURE.search(row.text))
            self.reading.notes.append(self._about(row, _("not taken for a student.")))

    def _student(self, row: Row) -> ListedStudent:
        if row.crowded:
            raise names.NotAName(_("there are two names. Put each student on a line of their own."))
        if not row.name:
            raise names.NotAName(_("the name’s column is empty."))
        name, order_in_doubt = _parted_name(row) if row.parts else self._whole_name(row)
        groups = groups_in(row.group) or [self.group]
        if max(map(len, groups)) > LONGEST_GROUP:
            raise names.NotAName(_("the group’s code is too long."))
        if len(row.record_book) > LONGEST_RECORD_BOOK:
            raise names.NotAName(_("the record book number is too long."))
        student = ListedStudent(
            *name,
            email=_email(row),
            group=groups[0] if len(groups) == 1 else "",
            number=row.number or None,
            record_book=row.record_book,
            doubt=standing.doubt(row, self.crossings),
            groups=groups if len(groups) > 1 else (),
            order_in_doubt=order_in_doubt,
        )
        if len(groups) == 1 and row.group not in ("", groups[0]):
            note = _("“%(name)s” is taken for the group.") % {"name": groups[0]}
            self.reading.notes.append(self._about(row, note))
        if row.remark:
            note = _("the remark “%(remark)s” is left out.") % {"remark": row.remark}
            self.reading.notes.append(self._about(row, note))
        return student

    def _whole_name(self, row: Row) -> tuple[names.Name, bool]:
        """The name, and whether it is written the other way round from what was expected."""
        stated = row.layout.given_first if row.layout else None
        words = names.words_of(row.name)
        given_first = self.given_first if stated is None else stated
        hint = names.order_hint(words)
        expected = given_first
        # People who type their own names heed no heading.
        if hint and len(words) == 2 or stated is None and abs(hint) > 1:
            given_first = hint > 0
        name = names.from_words(words, given_first)
        is_turned = not name.last.startswith(words[0])
        in_doubt = (
            len(words) == 2 and is_turned != expected and not any(map(names.is_initial, words))
        )
        if not stated and is_turned and not in_doubt:
            note = _("“%(name)s” is taken for the surname.") % {"name": name.last}
            self.reading.notes.append(self._about(row, note))
        return name, in_doubt

    def _about(self, row: Row, message: str) -> str:
        place = _("Row %(row)d, “%(text)s”") % {
            "row": row.index + 1,
            "text": Truncator(row.text).chars(60),
        }
        return f"{self.sheet}: {place}: {message}" if self.sheet else f"{place}: {message}"


def _gradebook_top(rows: list[Row]) -> int:
    """Classroom's sheet has no header: its course and works stand above a row of averages."""
    above = list(takewhile(lambda row: not (row.layout or _holds_a_person(row)), rows))
    ends = [row.index for row in above if SUMMARY.fullmatch(row.name)]
    return max(ends, default=0) if len(above) < len(rows) else 0


def _parted_name(row: Row) -> tuple[names.Name, bool]:
    last, first, patronymic = row.parts
    exchanged = names.exchanged(last, first)
    if exchanged:
        last, first = first, last
    return names.from_parts(last, first, patronymic), exchanged is not False


def _heads_the_expelled(row: Row) -> bool:
    """«Відраховані:» opens a list of them, while «Відраховано: 2» is a total."""
    if row.is_marked or not EXPELLED.search(row.text) or re.search(r"\s\d+$", row.text):
        return False
    rest = EXPELLED.sub("", row.text).strip(" :")
    has_person = any(w.casefold() in GIVEN_NAMES or names.is_patronymic(w) for w in rest.split())
    return not rest or not has_person and bool(re.match(r"(?i)студент|здобувач|students", rest))


def _rows(grid: list[list[str]]) -> list[Row]:
    """Every filled row but the headers, each read by the header above it."""
    rows = []
    layout: Layout | None = None
    header_index = -2
    for index, cells in enumerate(grid):
        if not any(cells):
            continue
        if header := read_header(cells, layout):
            if layout and index == header_index + 1:
                header = _under(layout, header)
            layout, header_index = header, index
        elif layout and index == header_index + 1 and _is_subheading(cells, layout):
            found = {role_of(cell): n for n, cell in enumerate(cells)}
            extra = {
                role: found[role] for role in ("email", "group", "record_book") if role in found
            }
            layout = replace(layout, columns=extra | layout.columns)
        elif not all(cell.isdigit() for cell in cells if cell):
            rows.append(read_row(index, cells, layout))
    return rows


def _under(upper: Layout, lower: Layout) -> Layout:
    """A header of two rows: “ПІБ” merged above its three parts."""
    kept = {
        role: column
        for role, column in upper.columns.items()
        if role not in NAME_ROLES and column not in lower.columns.values()
    }
    return replace(lower, columns=kept | lower.columns)


def _is_subheading(cells: list[str], layout: Layout) -> bool:
    if not layout.columns or any(cells[column] for column in layout.name_columns):
        return False
    return not re.search(r"[\d@]", "".join(cells)) and any(map(role_of, cells))


def _fill_merged_groups(rows: list[Row]) -> None:
    """A merged cell has its value in its first row only."""
    listed = [row for row in rows if row.name and row.layout and row.layout.merges_groups]
    places = [n for n, row in enumerate(listed) if row.group]
    once_each = len({listed[n].group for n in places}) == len(places)
    if places[:1] == [0] and once_each and not any(n + 1 in places for n in places):
        for above, row in zip(listed, listed[1:], strict=False):
            row.group = row.group or above.group


def _holds_a_person(row: Row) -> bool:
    """A row whose cells have slipped out of their columns must not vanish."""
    if SIGNATURE.search(row.text):
        return False
    words = row.text.casefold().split()
    return "@" in row.text or any(w in GIVEN_NAMES or names.is_patronymic(w) for w in words)


def _email(row: Row) -> str:
    found = EMAIL.search(row.email)
    if found and len(found[0]) <= LONGEST_EMAIL and row.email[: found.start()][-1:] in ':<("[':
        return found[0].replace("’", "'").lstrip("'")
    if re.search(r"@|\w\.[a-z]{2}", row.email):
        raise names.NotAName(_("the email address is not valid. Correct it or delete it."))
    return ""
