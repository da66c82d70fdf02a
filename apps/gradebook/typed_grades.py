"""Reading a grade as it is typed into a cell, and a column of them as Excel copies it."""

import re
from collections.abc import Sequence
from typing import Literal

from django.utils.translation import gettext as _

from apps.courses.models import Enrolment
from apps.figures.numbers import number_plain
from apps.gradebook.cells import EXCUSED
from apps.gradebook.columns import Column

Typed = float | Literal["excused"] | None
EXCUSES = {"ex", "excused", "зв", "звільнено"}
BLANKS = {"", "-", "–", "—"}
_NUMBER = r"([0-9]{1,6}(?:[.,][0-9]{1,20})?)"
_GRADE = re.compile(rf"{_NUMBER}(?:\s*/\s*{_NUMBER})?")


class Unreadable(ValueError):
    """The message is for the user."""


def read_grade(text: str, column: Column) -> Typed:
    """None for a blank. "7,5/8" is that share of the column's highest grade."""
    text = text.strip()
    if text in BLANKS:
        return None
    if text.casefold().rstrip(".") in EXCUSES:
        return "excused"
    words = {"text": text[:30], "top": number_plain(column.top), "sign": EXCUSED.sign}
    if not (match := _GRADE.fullmatch(text)):
        message = _("“%(text)s” is not a grade. Enter a number from 0 to %(top)s, or “%(sign)s”.")
        raise Unreadable(message % words)
    value, out_of = (float(one.replace(",", ".")) if one else None for one in match.groups())
    assert value is not None
    if out_of is not None:
        if not out_of or value > out_of:
            raise Unreadable(_("“%(text)s” is above the highest grade, %(top)s.") % words)
        value = column.top * value / out_of
        value = int(value + 0.5 + 1e-9) if column.assignment else value
    if value > column.top:
        raise Unreadable(_("“%(text)s” is above the highest grade, %(top)s.") % words)
    if column.assignment and value != int(value):
        message = _(
            "A work’s grade is a whole number out of 100, and “%(text)s” is not. "
            "Round it, or say what it is out of, as in 7.5/10."
        )
        raise Unreadable(message % words)
    return round(value, 2)


def read_paste(text: str, people: Sequence[Enrolment]) -> dict[int, str]:
    """The last cell of each line, by the enrolment's id. Blank cells are left out.

    Lines with names go to those students. Bare grades follow the list, which they must fill.
    """
    lines = [[cell.strip() for cell in re.split("[\t;]", line)] for line in text.splitlines()]
    if all(len(cells) == 1 for cells in lines):
        while len(lines) > len(people) and not lines[-1][0]:
            lines.pop()
        if len(lines) != len(people):
            message = _(
                "Lines pasted: %(lines)d. Students on this page: %(students)d. "
                "Paste one line for each student, or copy the names with the grades."
            )
            raise Unreadable(message % {"lines": len(lines), "students": len(people)})
        return {one.pk: cell for one, (cell,) in zip(people, lines, strict=True) if cell}
    found: dict[int, str] = {}
    problems = []
    for number, cells in enumerate(lines, start=1):
        if not cells[-1]:
            continue
        named = [one for one in people if _names(one, cells[:-1])]
        where = {"number": number, "text": " ".join(cells)[:60]}
        if any(_GRADE.fullmatch(cell) for cell in cells[1:-1]):
            message = _(
                "Line %(number)d, “%(text)s”, has several grades. Paste one column of them."
            )
        elif len(named) != 1:
            message = _("Line %(number)d, “%(text)s”, does not name exactly one student here.")
        elif named[0].pk in found:
            message = _("Line %(number)d, “%(text)s”, names a student for the second time.")
        else:
            found[named[0].pk] = cells[-1]
            continue
        problems.append(message % where)
    if problems:
        raise Unreadable(" ".join(problems[:10]))
    return found


def _names(enrolment: Enrolment, cells: list[str]) -> bool:
    """By email, or by the surname with as much of the other names as is given."""
    student = enrolment.student
    if student.email and student.email.casefold() in map(str.casefold, cells):
        return True
    given, surname = _words(" ".join(cells)), _words(student.last_name)
    rest, others = given[len(surname) :], _words(f"{student.first_name} {student.patronymic}")
    agree = all(
        word == name or (len(word) == 1 and name.startswith(word))
        for word, name in zip(rest, others, strict=False)
    )
    return bool(surname) and given[: len(surname)] == surname and agree


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", re.sub("['’ʼ`]", "", text.casefold()))
