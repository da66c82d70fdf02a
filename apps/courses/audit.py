"""The audit log."""

from apps.accounts.models import User
from apps.courses.models import Assignment, AuditEntry, Course, Work


def record(
    actor: User,
    action: str,
    subject: Course | Assignment | Work,
    *,
    before: object = None,
    after: object = None,
) -> AuditEntry:
    """Call it in the transaction that makes the change. `before` and `after` must fit JSON."""
    entry = AuditEntry(actor=actor, action=action, before=before, after=after)
    if isinstance(subject, Work):
        entry.work, subject = subject, subject.assignment
    if isinstance(subject, Assignment):
        entry.assignment, subject = subject, subject.course
    entry.course = subject
    entry.save()
    return entry


def record_in_every_course(
    actor: User, person: User, action: str, before: str | None, **signal: object
) -> None:
    """A change of a student's account concerns each course that it works in."""
    for course in Course.objects.filter(groups__enrolments__student=person).distinct():
        record(actor, action, course, before=before, after=person.pk)
