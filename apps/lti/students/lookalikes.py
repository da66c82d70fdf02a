"""Students of a course who may be a platform's person. A likeness only ever raises the question."""

from collections import defaultdict
from contextlib import suppress

from apps.accounts.credentials import transliterate
from apps.accounts.models import User
from apps.courses.models import Enrolment
from apps.lti.launch import Person
from apps.lti.models import CourseLink, Identity
from apps.rosters import known_students
from apps.rosters.enrolments import is_plain_student
from apps.rosters.lists import names
from apps.rosters.lists.students import ListedStudent


def tidied(person: Person) -> Person:
    """Moodle's users often keep the patronymic with the given name."""
    parts = [names.tidy(part) for part in (person.last_name, person.first_name, person.patronymic)]
    last, first, patronymic = parts
    if last and first:
        with suppress(names.NotAName):
            last, first, patronymic = names.from_parts(*parts)
    if patronymic:
        first = first.removesuffix(f" {patronymic}")
    return person.model_copy(
        update={"last_name": last, "first_name": first, "patronymic": patronymic}
    )


def listed(person: Person | User) -> ListedStudent:
    return ListedStudent(person.last_name, person.first_name, person.patronymic, person.email)


class Untied:
    """The course's students, removed ones too, whom no person of the platform opens yet."""

    def __init__(self, link: CourseLink) -> None:
        tied = Identity.objects.filter(issuer=link.platform.issuer).values("user")
        found = Enrolment.objects.filter(group__course=link.course).exclude(student__in=tied)
        found = found.exclude(archived=True, student__is_active=False)  # What a merge leaves.
        found = found.select_related("student", "group").order_by("group__code", "number", "pk")
        self.enrolments = [one for one in found if is_plain_student(one.student)]
        self._index = known_students.Index(self.enrolments)
        self._by_sound: defaultdict[frozenset[str], list[Enrolment]] = defaultdict(list)
        for one in self.enrolments:
            self._by_sound[_sound(one.student)].append(one)

    def like(self, person: Person | User) -> list[Enrolment]:
        found = self._index.near(listed(person))
        if person.last_name and person.first_name:
            found += self._by_sound.get(_sound(person), [])
        return [one for one in dict.fromkeys(found) if _may_be(person, one.student)]


def was_removed(person: Person, similar: list[Enrolment]) -> bool:
    """Whether all who are like them were removed from the course, and one is very like them."""
    return all(one.archived for one in similar) and any(
        _same_email(person, one.student) or _sound(person) == _sound(one.student) for one in similar
    )


def _sound(person: Person | User) -> frozenset[str]:
    """The same in Latin letters, and with the surname and the given name exchanged."""
    return frozenset(transliterate(name) or name for name in (person.last_name, person.first_name))


def _same_email(person: Person | User, student: User) -> bool:
    return bool(person.email) and person.email.casefold() == student.email.casefold()


def _may_be(person: Person | User, student: User) -> bool:
    if _same_email(person, student):
        return True
    ours, theirs = (transliterate(one.patronymic)[:3] for one in (person, student))
    return bool(person.last_name) and (ours.startswith(theirs) or theirs.startswith(ours))
