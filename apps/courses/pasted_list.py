"""Reads a group's list as pasted from a document or a spreadsheet: one student on each line."""

import re
import unicodedata
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.utils.text import Truncator
from django.utils.translation import gettext as _

MOST_STUDENTS = 500
LARGEST_NUMBER = 999
LONGEST_NAME = 150
MOST_WORDS = 5

NUMBERED = re.compile(r"(?:([0-9]{1,9})(?![0-9])[\s.),;]*)?(.*)")
NAME = re.compile(r"[^\W\d_](?:[^\W\d_]|[-’.])*")
APOSTROPHES = str.maketrans(dict.fromkeys("'`ʼ‘´", "’") | dict.fromkeys("\ufeff\u200b\xad", ""))
HEADER_WORDS = {"піб", "п.і.б.", "прізвище", "фио", "фамилия", "surname", "name"}


@dataclass(frozen=True)
class ListedStudent:
    number: int
    last_name: str
    first_name: str
    patronymic: str = ""

    @property
    def full_name(self) -> str:
        return f"{self.last_name} {self.first_name} {self.patronymic}".strip()


def read_list(text: str, taken_numbers: frozenset[int] = frozenset()) -> list[ListedStudent]:
    """A line keeps the number that it starts with, or else takes the next one."""
    students: list[ListedStudent] = []
    problems = []
    taken = set(taken_numbers)
    lines = unicodedata.normalize("NFC", text).translate(APOSTROPHES).splitlines()
    for place, line in enumerate(map(str.strip, lines), start=1):
        number, words = _split(line)
        if not words or (not students and HEADER_WORDS & {word.lower() for word in words}):
            continue
        if number is None:
            number = max(taken, default=0) + 1
        if problem := _problem(number, words, taken):
            where = _("Line %(line)d, “%(text)s”") % {
                "line": place,
                "text": Truncator(line).chars(40),
            }
            problems.append(f"{where}: {problem}")
        else:
            students.append(ListedStudent(number, words[0], words[1], " ".join(words[2:])))
            taken.add(number)
    if problems:
        raise ValidationError(problems[:10])
    if not students:
        raise ValidationError(_("There are no names in the list."))
    if len(students) > MOST_STUDENTS:
        raise ValidationError(
            _("Add at most %(limit)d students at once.") % {"limit": MOST_STUDENTS}
        )
    return students


def _split(line: str) -> tuple[int | None, list[str]]:
    match = NUMBERED.match(line)
    assert match, "the pattern matches any line"
    digits, names = match.groups()
    # "О.І." is two initials.
    words = re.sub(r"\.(?=\w)", ". ", re.sub(r"[,;]", " ", names)).split()
    return int(digits) if digits else None, words


def _problem(number: int, words: list[str], taken: set[int]) -> str | None:
    if len(words) < 2:
        return _("give both the surname and the given name.")
    if len(words) > MOST_WORDS or len(" ".join(words)) > LONGEST_NAME:
        return _("this is too long for a name. Put each student on a line of their own.")
    if not all(NAME.fullmatch(word) for word in words):
        return _("a name may have only letters, hyphens and apostrophes.")
    if not 1 <= number <= LARGEST_NUMBER:
        return _("the number must be from 1 to %(limit)d.") % {"limit": LARGEST_NUMBER}
    if number in taken:
        return _("number %(number)d is already taken in this group.") % {"number": number}
    return None
