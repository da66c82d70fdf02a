"""Many simulated students with attempts, grades and a history, made in bulk."""

from itertools import cycle

from django.utils import timezone

from apps.accounts.models import User
from apps.courses import handout
from apps.courses.models import AuditEntry, Enrolment, Sheet, Work
from apps.marking.marker import mark
from apps.submissions.models import Attempt, Submission

STATUSES = ("graded", "handed_in", "graded", "returned", "draft", None)
"""None is a work that nobody has opened."""


def grow(group, size):
    """Fills the group up to `size`, and has the newcomers work on all that it is assigned."""
    numbers = range(group.enrolments.count() + 1, size + 1)
    students = User.objects.bulk_create(
        User(
            username=f"s{group.pk}-{number}",
            last_name=f"Студент{number}",
            email=f"s{group.pk}-{number}@example.org" if number % 5 else "",
        )
        for number in numbers
    )
    Enrolment.objects.bulk_create(
        Enrolment(group=group, student=student, number=number)
        for student, number in zip(students, numbers, strict=True)
    )
    handout.catch_up(group)
    works = Work.objects.filter(enrolment__group=group, enrolment__number__gte=numbers.start)
    work_on(works.order_by("assignment", "pk"), group.course)


def work_on(works, course):
    instructor, now = course.instructors.first(), timezone.now()
    begun = {work: status for work, status in zip(works, cycle(STATUSES)) if status}
    Submission.objects.bulk_create(
        Submission(
            work=work,
            status=status,
            conclusions=f"Висновки до роботи {work.pk}.",
            handed_in_at=None if status == "draft" else now,
            grade=50 + work.pk * 7 % 51 if status == "graded" else None,
            checked_by=instructor if status == "graded" else None,
        )
        for work, status in begun.items()
    )
    AuditEntry.objects.bulk_create(
        AuditEntry(
            course=course,
            assignment_id=work.assignment_id,
            work=work,
            actor=instructor,
            action="variant_given",
            before=1,
            after=work.variant_number,
        )
        for work in begun
    )
    sheets = Sheet.objects.filter(work__in=list(begun))
    sheets.update(opened_at=now)
    marked, attempts = {}, []
    for sheet in sheets.select_related("part"):
        if sheet.part_id not in marked:
            marked[sheet.part_id] = _wrong_then_right(sheet)
        for number, fields in enumerate(marked[sheet.part_id], start=1):
            attempts.append(Attempt(sheet=sheet, number=number, **fields))
    Attempt.objects.bulk_create(attempts)


def _wrong_then_right(sheet):
    solution = sheet.task.solve(sheet.inputs)
    right = solution.answers()
    slip = next(key for key, value in right.items() if isinstance(value, float))
    attempts = []
    for answers in (right | {slip: right[slip] * 10}, right):
        result = mark(solution, answers)
        stored = result.model_dump(mode="json")
        attempts.append({"answers": answers, "result": stored, "score": result.score})
    return attempts
