from django.utils.translation import gettext_lazy as _

from apps.tasks.syllabus import Syllabus, WorkKind

SYLLABUS = Syllabus(
    id="machine-reliability",
    position=3,
    title=_("Reliability of mining machines"),
    summary=_("Labs on a series system of unlike elements and on the results of a life test."),
    kind=WorkKind.LAB,
)
