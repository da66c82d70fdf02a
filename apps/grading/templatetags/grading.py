from django import template
from django.db.models import Q

from apps.accounts.requests import SignedInRequest
from apps.courses.models import Enrolment
from apps.courses.single_copies import SENT_IN
from apps.grading import awaiting
from apps.grading.review import ERRORS
from apps.submissions.sheet_page import Field, StepView
from apps.submissions.status import WorkStatus, statuses_of

register = template.Library()


@register.filter
def wrong_cells(view: StepView) -> list[Field]:
    return [field for field in view.fields if field.verdict in ERRORS]


@register.filter
def work_statuses(enrolment: Enrolment) -> list[WorkStatus]:
    """Withdrawn works come last, and only where there is something in them."""
    begun = enrolment.works.filter(SENT_IN | Q(sheets__attempts__isnull=False))
    works = enrolment.works.filter(
        Q(withdrawn=False) | Q(pk__in=begun), assignment__withdrawn=False
    )
    works = works.select_related("assignment__course").prefetch_related("assignment__parts")
    return statuses_of(works.order_by("withdrawn", "assignment"))


@register.simple_tag
def waiting(request: SignedInRequest, course: int, assignment: int = 0) -> dict[str, int]:
    """How many works and requests to join. One count serves all the cards of a page."""
    if "awaiting" not in vars(request):
        vars(request)["awaiting"] = awaiting.counts(request.user)
    counts: awaiting.Counts = vars(request)["awaiting"]
    works = counts.by_assignment[assignment] if assignment else counts.by_course[course]
    return {"works": works, "requests": counts.requests[course]}
