from django.utils.translation import gettext_lazy as _

from apps.tasks.syllabus import Syllabus, WorkKind

SYLLABUS = Syllabus(
    id="engineering-practicals",
    position=5,
    title=_("Practicals in reliability engineering"),
    summary=_(
        "Seven short practicals: from the probability of events to planning reliability tests."
    ),
    kind=WorkKind.PRACTICAL,
)
