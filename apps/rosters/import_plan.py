"""What importing a list would change. Nothing here writes."""

import hashlib
from dataclasses import dataclass
from itertools import count

from apps.accounts.forms import NAME_FIELDS
from apps.accounts.models import User
from apps.courses.models import Course, Enrolment, Group
from apps.rosters import known_students
from apps.rosters.account_rights import out_of_reach
from apps.rosters.enrolments import is_plain_student
from apps.rosters.known_students import Line
from apps.rosters.lists.group_codes import group_key
from apps.rosters.lists.names import is_initial
from apps.rosters.lists.students import ListedStudent
from apps.rosters.models import ListImport


@dataclass
class GroupPlan:
    group: Group
    """Unsaved if the import creates it."""
    members: list[Enrolment]
    lines: list[Line]

    @property
    def missing(self) -> list[Enrolment]:
        matched = {line.match for line in self.lines}
        return [one for one in self.members if not one.archived and one not in matched]

    def number_lines(self) -> None:
        """A new edition of the list brings its own numbers; a few added names take free ones."""
        own = {one: one.number for one in self.members if not one.archived}
        is_edition = any(line.match in own and line.listed.number for line in self.lines)
        taken = set() if is_edition else set(own.values())
        usable = taken.isdisjoint(line.listed.number for line in self.lines)
        for line in self.lines:
            line.number = 0
            if usable and line.listed.number and line.listed.number not in taken:
                line.number = line.listed.number
                taken.add(line.number)
        for line in self.lines:
            kept = own.get(line.match) if line.match else None
            if kept and not line.number and not (is_edition and kept in taken):
                line.number = kept
                taken.add(kept)
        free = count(max([*taken, *own.values()], default=0) + 1)
        for line in self.lines:
            line.number = line.number or next(free)


def make_plan(actor: User, draft: ListImport) -> list[GroupPlan]:
    known = _known_students(actor, draft.course)
    # Of two groups that an earlier release told apart, the one spelled as asked is meant.
    codes = {code for _name, code in draft.targets}
    existing = sorted(draft.course.groups.all(), key=lambda group: group.code in codes)
    groups = {group_key(group.code): group for group in existing}
    targets = dict(draft.targets)
    plans: dict[str, GroupPlan] = {}
    for index, listed in enumerate(draft.students):
        is_settled = not listed.left_out and (listed.group or not listed.groups)
        if is_settled and (code := targets.get(listed.group)):
            key = group_key(code)
            if key not in plans:
                group = groups.get(key) or Group(course=draft.course, code=code)
                plans[key] = GroupPlan(group, [e for e in known if e.group_id == group.pk], [])
            plans[key].lines.append(Line(index, listed))
    for plan in plans.values():
        known_students.match_members(plan.lines, plan.members)
    lines = [line for plan in plans.values() for line in plan.lines]
    matched = {line.match.student_id for line in lines if line.match}
    free = [one for one in known if one.student_id not in matched]
    others = known_students.Index([one for one in free if is_plain_student(one.student)])
    for plan in plans.values():
        unlisted = [one for one in plan.members if one.student_id not in matched]
        known_students.find_candidates(plan.lines, unlisted, others)
        plan.number_lines()
    known_students.mark_repeats(lines)
    return list(plans.values())


def changed_details(student: User, listed: ListedStudent) -> dict[str, str]:
    """A list erases nothing, and never shortens a name to its initial."""
    if not is_plain_student(student):
        return {}
    changes = {}
    for name in (*NAME_FIELDS, "email"):
        old, new = getattr(student, name), getattr(listed, name)
        if new and new != old and not (is_initial(new) and old.startswith(new[0])):
            changes[name] = new
    return changes


def kept_as_they_are(actor: User, plans: list[GroupPlan]) -> dict[int, User]:
    """The accounts that the list would change, but which are not the actor's to change."""
    differing = {
        one.student_id: one.student
        for plan in plans
        for line in plan.lines
        for one in (line.match, *line.candidates)
        if one and changed_details(one.student, line.listed)
    }
    return {pk: differing[pk] for pk in sorted(out_of_reach(actor, differing))}


def fingerprint(plans: list[GroupPlan]) -> str:
    """Differs if the import would no longer do what its preview showed."""
    facts = [
        (
            plan.group.code,
            [one.pk for one in plan.missing],
            [
                (
                    line.index,
                    line.number,
                    line.listed.full_name,
                    [one and one.pk for one in (line.match, *line.candidates)],
                )
                for line in plan.lines
            ],
        )
        for plan in plans
    ]
    return hashlib.sha256(repr(facts).encode()).hexdigest()


def _known_students(actor: User, course: Course) -> list[Enrolment]:
    """This course's enrolments, then the current students of the instructor's other courses."""
    taught = Enrolment.objects.select_related("student", "group__course")
    here = taught.filter(group__course=course)
    elsewhere = taught.filter(group__course__instructors=actor, archived=False).exclude(
        student__in=here.values("student")
    )
    return [*here, *elsewhere.order_by("-pk")]
