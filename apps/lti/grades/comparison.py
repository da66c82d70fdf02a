"""What a platform should hold, against what it was last told. The database does the comparing."""

from typing import Any

from django.db.models import (
    Case,
    Exists,
    F,
    IntegerField,
    OuterRef,
    Q,
    QuerySet,
    Subquery,
    TextField,
    Value,
    When,
)
from django.db.models.functions import Coalesce
from django.utils import timezone

from apps.courses.models import Work
from apps.courses.models.work import shown
from apps.lti.models import Delivery, Identity, Platform
from apps.submissions.models import Submission, counted_grade

NO_GRADE = -1
"""In place of NULL, which is equal to nothing."""

BLANK = Q(true_grade=NO_GRADE, true_comment="")
TIED = ~Q(true_sub="")
TOLD = Q(
    told_grade=F("true_grade"),
    comment=F("true_comment"),
    sub=F("true_sub"),
    line_item_url=F("activity__line_item_url"),
)


def _truth(platform: Platform, path: str = "") -> dict[str, Any]:
    """The gradebook's grade, the comment that the student reads, and who the student is there."""

    def where(**lookups: Any) -> Q:
        return Q(**{path + name: value for name, value in lookups.items()})

    stands = where(excused=False, withdrawn=False, assignment__withdrawn=False)
    if path:  # A delivery's activity may have been led to another assignment since.
        stands &= Q(activity__assignment=F(f"{path}assignment"))
    # A removed grade leaves its comment in the row.
    checked = where(submission__checked_at__isnull=False) | where(
        submission__status__in=[Submission.Status.GRADED, Submission.Status.RETURNED]
    )
    grade = Case(When(stands, then=counted_grade(path)))
    comment = When(stands & checked, then=f"{path}submission__comment")
    person = Identity.objects.filter(
        issuer=platform.issuer, user=OuterRef(f"{path}enrolment__student")
    )
    return {
        "true_grade": Coalesce(grade, NO_GRADE, output_field=IntegerField()),
        "true_comment": Case(comment, default=Value(""), output_field=TextField()),
        "true_sub": Coalesce(Subquery(person.values("sub")[:1]), Value("")),
    }


def visible(path: str = "") -> Q:
    """The works whose students may see them. Others' grades are held back, but not withdrawn."""
    opens = f"{path}assignment__opens_at"
    return shown(path) & (Q(**{opens: None}) | Q(**{f"{opens}__lte": timezone.now()}))


def works_to_tell(platform: Platform) -> QuerySet[Any]:
    """Those with a grade or a comment."""
    works = Work.objects.filter(submission__isnull=False)
    return works.alias(**_truth(platform)).filter(~BLANK)


def compared(platform: Platform) -> QuerySet[Any]:
    """The platform's deliveries, which can be filtered by BLANK, TIED and TOLD."""
    own = Delivery.objects.filter(
        activity__course_link__platform=platform,
        activity__course_link__course=F("work__assignment__course"),
    )
    told = Coalesce("grade", NO_GRADE, output_field=IntegerField())
    return own.alias(**_truth(platform, "work__"), told_grade=told)


def sendable(platform: Platform) -> QuerySet[Any]:
    # A lost tie alone wipes nothing: only that its person has turned out to be somebody else.
    somebody_else = Exists(Identity.objects.filter(issuer=platform.issuer, sub=OuterRef("sub")))
    misdelivered = ~TIED & (Q(somebody_else, written=True) | Q(former_sub__gt=""))
    addressed = compared(platform).filter(activity__line_item_url__gt="")
    return addressed.filter(TIED & (visible("work__") | BLANK) | misdelivered)


def due(platform: Platform) -> QuerySet[Any]:
    """The newest first, so that a grade just given does not wait behind thousands sent again."""
    # A course that is over still gets what was on its way, but its refusals are left to rest.
    given_up = Q(state=Delivery.State.REFUSED, activity__course_link__course__archived=True)
    found = sendable(platform).filter(~given_up, due_at__lte=timezone.now())
    return found.order_by("tries", "-due_at", "pk")


def differences(platform: Platform, *, archived: bool) -> tuple[list[Delivery], list[int]]:
    """The deliveries to make, and the ids of those that are out of date. It only reads."""
    course = "assignment__activities__course_link__course"
    works = works_to_tell(platform).filter(
        visible(),
        TIED,
        assignment__activities__course_link__platform=platform,
        assignment__activities__line_item_url__gt="",
        **{course: F("assignment__course")},
    )
    works = works.annotate(activity=F("assignment__activities"))
    known = Delivery.objects.filter(work=OuterRef("pk"), activity=OuterRef("activity"))
    noted = Q(state=Delivery.State.WAITING, tries=0)
    changed = sendable(platform).filter(~TOLD, ~noted)
    if not archived:
        works = works.filter(assignment__course__archived=False)
        changed = changed.filter(activity__course_link__course__archived=False)
    new = works.filter(~Exists(known)).values_list("pk", "activity")
    return (
        [Delivery(work_id=work, activity_id=activity) for work, activity in new],
        list(changed.values_list("pk", flat=True)),
    )
