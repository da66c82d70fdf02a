"""A student has each task once, in any version, whichever assignments their groups have."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from apps.courses.models import Assignment, Enrolment, Group, Work
from apps.tasks.own_tasks import lineage
from apps.tasks.task import Task


def live_works() -> QuerySet[Work]:
    """An archived student's too, as they may come back."""
    return Work.objects.filter(withdrawn=False, assignment__withdrawn=False)


def twins(assignment: Assignment) -> QuerySet[Work]:
    """The works of the course's other assignments that share a task with it."""
    return live_works().filter(assignment__in=alike(assignment))


def alike(assignment: Assignment) -> QuerySet[Assignment]:
    others = Assignment.objects.filter(course=assignment.course_id, withdrawn=False)
    sharing = others.filter(parts__task_id__lineage__in=assignment.parts.values("task_id__lineage"))
    return sharing.exclude(pk=assignment.pk).distinct()


def brought_along(assignment: Assignment) -> QuerySet[Work]:
    """The twins that their students have from a former group."""
    set_for_their_group = Assignment.groups.through.objects.filter(
        assignment=OuterRef("assignment"), group=OuterRef("enrolment__group")
    )
    return twins(assignment).exclude(Exists(set_for_their_group))


def skipped_bundles(enrolment: Enrolment) -> dict[Assignment, list[Task]]:
    """The group's assignments that a twin keeps from the student, with the tasks that they miss."""
    works = live_works().filter(enrolment=enrolment)
    had = set(works.values_list("assignment__parts__task_id__lineage", flat=True))
    sharing = enrolment.group.assignments.filter(withdrawn=False, parts__task_id__lineage__in=had)
    skipped = sharing.exclude(pk__in=works.values("assignment")).distinct()
    return {
        assignment: missed
        for assignment in skipped.prefetch_related("parts")
        if (missed := [task for task in assignment.tasks if lineage(task.id) not in had])
    }


def free_groups(assignment: Assignment) -> QuerySet[Group]:
    """Those that have none of its tasks."""
    groups = assignment.course.groups.exclude(assignments=assignment)
    return groups.exclude(assignments__in=alike(assignment))


def owed(assignment: Assignment) -> Q:
    """The works of its groups' students, and those that have been taken from there on a move."""
    groups = assignment.groups.all()
    return Q(enrolment__group__in=groups) | Q(home_group__in=groups, given_on_move=False)


def reinstate(assignment: Assignment) -> None:
    """Brings back the withdrawn works that are owed again. Of two twins, the further one counts."""
    if not (due := assignment.works.filter(owed(assignment), withdrawn=True)).exists():
        return
    due.exclude(enrolment__in=twins(assignment).values("enrolment")).update(withdrawn=False)
    for work in due:
        rivals = list(twins(assignment).filter(enrolment=work.enrolment_id))
        if all(progress(rival) < progress(work) for rival in rivals):
            Work.objects.filter(pk__in=[rival.pk for rival in rivals]).update(withdrawn=True)
            Work.objects.filter(pk=work.pk).update(withdrawn=False)


GRADED = (
    Q(submission__grade__isnull=False) | Q(submission__former_grade__isnull=False) | Q(excused=True)
)
SENT_IN = GRADED | Q(submission__handed_in_at__isnull=False)
_STAGES = (GRADED, SENT_IN, Q(sheets__attempts__isnull=False), Q(sheets__opened_at__isnull=False))


def progress(work: Work) -> list[bool]:
    return [Work.objects.filter(stage, pk=work.pk).exists() for stage in _STAGES]
