"""Which line of a list is which known student. Whatever is in doubt is left to the instructor."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from difflib import get_close_matches

from apps.accounts.models import User
from apps.courses.models import Enrolment
from apps.rosters.lists.names import comparable, is_initial
from apps.rosters.lists.students import ListedStudent

Person = User | ListedStudent
MISSPELLING = 0.9


@dataclass
class Line:
    index: int
    listed: ListedStudent
    match: Enrolment | None = None
    candidates: list[Enrolment] = field(default_factory=list)
    repeated: bool = False
    """Whether an earlier line of the list may be the same person."""
    number: int = 0

    @property
    def in_doubt(self) -> bool:
        return bool(self.candidates or self.repeated)


def short_key(person: Person) -> tuple[str, str]:
    return comparable(person.last_name), comparable(person.first_name)


def same_name(one: Person, other: Person) -> bool:
    """Moodle has no patronymics, so an absent one contradicts nothing."""
    return short_key(one) == short_key(other) and _agree(one.patronymic, other.patronymic)


def match_members(lines: list[Line], members: list[Enrolment]) -> None:
    """Pairs a line with a member of its group only where each is the other's sole fit."""
    index = Index([member for member in members if not member.archived])
    for fits in (_same_address, _same_full_name, _same_person):
        taken = {line.match for line in lines}
        found = [
            (line, [m for m in index.near(line.listed) if m not in taken and fits(line, m)])
            for line in lines
            if not line.match
        ]
        claims = Counter(member for _line, fitting in found for member in fitting)
        for line, fitting in found:
            if len(fitting) == 1 and claims[fitting[0]] == 1:
                line.match = fitting[0]


def find_candidates(lines: list[Line], unlisted: list[Enrolment], others: "Index") -> None:
    """`unlisted` are the group's unmatched members, who may have been misspelt or renamed."""
    index = Index(unlisted)
    spellings = {comparable(member.student.full_name): member for member in unlisted}
    for line in lines:
        if line.match:
            continue
        listed = line.listed
        close = get_close_matches(comparable(listed.full_name), spellings, cutoff=MISSPELLING)
        found = index.near(listed) + [spellings[spelling] for spelling in close]
        found += [
            other
            for other in others.near(listed)
            if same_name(listed, other.student) or _same_address(line, other)
        ]
        by_student: dict[int, Enrolment] = {}
        for one in found:
            by_student.setdefault(one.student_id, one)
        line.candidates = list(by_student.values())


def mark_repeats(lines: list[Line]) -> None:
    seen: defaultdict[tuple[str, str], list[ListedStudent]] = defaultdict(list)
    for line in sorted(lines, key=lambda line: line.match is None):
        earlier = seen[short_key(line.listed)]
        line.repeated = not line.match and any(
            _agree(one.patronymic, line.listed.patronymic) and _agree(one.email, line.listed.email)
            for one in earlier
        )
        earlier.append(line.listed)


class Index:
    """Finds those who share an address, a surname and initial, or both other names."""

    def __init__(self, enrolments: list[Enrolment]) -> None:
        self.by_key: defaultdict[str, list[Enrolment]] = defaultdict(list)
        for enrolment in enrolments:
            for key in self._keys(enrolment.student):
                self.by_key[key].append(enrolment)

    def near(self, person: Person) -> list[Enrolment]:
        found = (one for key in self._keys(person) for one in self.by_key.get(key, ()))
        return [one for one in dict.fromkeys(found) if _may_be(person, one.student)]

    @staticmethod
    def _keys(person: Person) -> list[str]:
        last, first = short_key(person)
        renamed = f"{first}+{comparable(person.patronymic)}" if person.patronymic else ""
        return list(filter(None, (f"{last} {first[:1]}", renamed, person.email.casefold())))


def _may_be(one: Person, other: Person) -> bool:
    if one.email and one.email.casefold() == other.email.casefold():
        return True
    abbreviated = is_initial(one.first_name) or is_initial(other.first_name)
    return abbreviated or short_key(one)[1] == short_key(other)[1]


def _agree(one: str, other: str) -> bool:
    return not one or not other or comparable(one) == comparable(other)


def _same_address(line: Line, member: Enrolment) -> bool:
    listed, student = line.listed, member.student
    # Relatives share addresses, so the given name must agree too.
    return (
        bool(listed.email)
        and listed.email.casefold() == student.email.casefold()
        and short_key(listed)[1] == short_key(student)[1]
    )


def _same_person(line: Line, member: Enrolment) -> bool:
    return same_name(line.listed, member.student) and _agree(
        line.listed.email, member.student.email
    )


def _same_full_name(line: Line, member: Enrolment) -> bool:
    return bool(line.listed.patronymic and member.student.patronymic) and _same_person(line, member)
