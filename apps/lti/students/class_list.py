"""What bringing a platform's class list across would change, and doing it."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field

from django.db.models import Q
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.courses import audit, handout
from apps.courses.models import Enrolment
from apps.lti import identities
from apps.lti.models import CourseLink, Identity, NonStudent
from apps.lti.students import lookalikes, places, ties
from apps.lti.students.members import Listed
from apps.rosters import known_students
from apps.rosters.account_rights import out_of_reach
from apps.rosters.enrolments import is_plain_student

NEW, LEAVE_OUT, LATER = "new", "out", "later"
MOST_AT_ONCE = 100
"""Students added by one confirmation. On SQLite, all other writes wait for it."""
ALPHABET = "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя"


@dataclass
class Row:
    """A learner who has no place in the course yet."""

    person: Listed
    account: User | None = None
    """Theirs from another course."""
    candidates: list[Enrolment] = field(default_factory=list)
    beyond_reach: list[Enrolment] = field(default_factory=list)
    suggestion: str = NEW
    note: str = ""

    @property
    def key(self) -> str:
        """By person, so that a page left open never answers for somebody else."""
        return "who-" + hashlib.sha256(self.person.sub.encode()).hexdigest()[:16]

    @property
    def name(self) -> str:
        return name_of(self.person)

    @property
    def in_question(self) -> bool:
        return bool(self.candidates or self.beyond_reach)


@dataclass
class Plan:
    rows: list[Row] = field(default_factory=list)
    here: list[Enrolment] = field(default_factory=list)
    removed: list[Enrolment] = field(default_factory=list)
    missing: list[Enrolment] = field(default_factory=list)
    """Tied, but no longer an active learner there."""
    unlisted: list[Enrolment] = field(default_factory=list)
    """Not tied, and like nobody there."""
    staff: list[str] = field(default_factory=list)
    inactive: list[str] = field(default_factory=list)
    nameless: int = 0

    @property
    def questions(self) -> list[Row]:
        return [row for row in self.rows if row.in_question]

    @property
    def newcomers(self) -> list[Row]:
        return [row for row in self.rows if not row.in_question]


@dataclass
class Outcome:
    added: int = 0
    tied: int = 0
    undecided: int = 0
    beyond_limit: int = 0


def name_of(person: Listed) -> str:
    return lookalikes.listed(person).full_name or person.email or _("No name")


def make_plan(actor: User, link: CourseLink, people: list[Listed]) -> Plan:
    tied = Identity.objects.filter(issuer=link.platform.issuer)
    known = tied.filter(sub__in=[one.sub for one in people]).select_related("user")
    accounts = {one.sub: one.user for one in known}
    in_course = Enrolment.objects.filter(group__course=link.course, student__in=tied.values("user"))
    in_course = in_course.select_related("student", "group").order_by(
        "-archived", "group", "number"
    )
    enrolled = {one.student_id: one for one in in_course}
    plan = Plan()
    for person in sorted(people, key=_alphabetical):
        account = accounts.get(person.sub)
        enrolment = enrolled.get(account.pk) if account else None
        if not person.learns or (account and not enrolment and not is_plain_student(account)):
            plan.staff.append(name_of(person))
        elif not person.active or (account and not account.is_active):
            plan.inactive.append(name_of(person))
        elif enrolment:
            (plan.removed if enrolment.archived else plan.here).append(enrolment)
        elif account or person.last_name or person.first_name or person.email:
            plan.rows.append(Row(person, account))
        else:
            plan.nameless += 1
    untied = lookalikes.Untied(link)
    _match(actor, [row for row in plan.rows if not row.account], untied)
    _suggest_leaving_out(link, plan.rows)
    accounted = {one.student_id for one in plan.here}
    plan.missing = [one for pk, one in enrolled.items() if not (pk in accounted or one.archived)]
    named = {one for row in plan.rows for one in (*row.candidates, *row.beyond_reach)}
    plan.unlisted = [one for one in untied.enrolments if not (one.archived or one in named)]
    return plan


def chosen_twice(plan: Plan, answers: Mapping[str, str]) -> list[Enrolment]:
    chosen = [one for row in plan.rows if (one := _chosen(row, answers))]
    return [one for one in dict.fromkeys(chosen) if chosen.count(one) > 1]


def apply(actor: User, link: CourseLink, plan: Plan, answers: Mapping[str, str]) -> Outcome:
    """Call it under the `places.lock` that the plan was made under. It removes nobody."""
    outcome, group = Outcome(), link.default_group
    brought = []
    for row in plan.rows:
        answer, sub = answers.get(row.key), row.person.sub
        if answer == LEAVE_OUT:
            NonStudent.objects.get_or_create(course_link=link, sub=sub)
            continue
        if enrolment := _chosen(row, answers):
            ties.tie(actor, link, sub, enrolment.student, vouched_by=actor)
            outcome.tied += 1
        elif answer == NEW and outcome.added == MOST_AT_ONCE:
            outcome.beyond_limit += 1
            continue
        elif answer == NEW and group:
            role = User.Role.STUDENT
            student = row.account or identities.new_account(link.platform, row.person, role)
            places.enrol(actor, link, student, group)
            outcome.added += 1
        else:
            outcome.undecided += 1
            continue
        brought.append(sub)
    link.non_students.filter(sub__in=brought).delete()
    if group and outcome.added:
        handout.catch_up(group)
    if outcome.added or outcome.tied:
        audit.record(actor, "platform_list_brought", link.course, after=str(link))
    return outcome


def _chosen(row: Row, answers: Mapping[str, str]) -> Enrolment | None:
    return next((one for one in row.candidates if str(one.pk) == answers.get(row.key)), None)


def _match(actor: User, rows: list[Row], untied: lookalikes.Untied) -> None:
    """A tie is suggested only where each is the other's sole fit, by email or else by name."""
    lines = [known_students.Line(n, lookalikes.listed(row.person)) for n, row in enumerate(rows)]
    known_students.match_members(lines, untied.enrolments)
    matched = {line.match for line in lines if line.match}
    free = [one for one in untied.enrolments if one not in matched]
    known_students.find_candidates(lines, free, known_students.Index([]))
    shared = out_of_reach(actor, (one.student_id for one in untied.enrolments))
    for row, line in zip(rows, lines, strict=True):
        similar = [one for one in untied.like(row.person) if one not in matched]
        found = [line.match] if line.match else [*line.candidates, *similar]
        for one in dict.fromkeys(found):
            (row.beyond_reach if one.student_id in shared else row.candidates).append(one)
        if row.in_question:
            row.suggestion = str(line.match.pk) if line.match and row.candidates else LATER


def _suggest_leaving_out(link: CourseLink, rows: list[Row]) -> None:
    """Moodle lists a non-editing teacher as a learner, so only this site can tell."""
    left_out = set(link.non_students.values_list("sub", flat=True))
    staff = User.objects.filter(Q(role=User.Role.INSTRUCTOR) | Q(is_superuser=True))
    emails = {email.casefold() for email in staff.values_list("email", flat=True) if email}
    colleagues = list(link.course.instructors.all())
    for row in rows:
        person = lookalikes.listed(row.person)
        namesake = person.last_name and any(known_students.same_name(person, c) for c in colleagues)
        if row.person.sub in left_out:
            row.suggestion, row.note = LEAVE_OUT, _("You left them out before.")
        elif not row.in_question and (namesake or person.email.casefold() in emails):
            row.suggestion, row.note = LEAVE_OUT, _("An instructor here has this name or email.")


def _alphabetical(person: Listed) -> list[int]:
    """Unicode puts Ґ, Є, І and Ї outside the alphabet."""
    name = lookalikes.listed(person).full_name.casefold().replace("’", "")
    return [ALPHABET.find(letter) + 1000 if letter in ALPHABET else ord(letter) for letter in name]
