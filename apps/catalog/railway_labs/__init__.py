from django.utils.translation import gettext_lazy as _

from apps.tasks.syllabus import Syllabus, WorkKind

SYLLABUS = Syllabus(
    id="railway-labs",
    position=1,
    title=_("Reliability and technical diagnostics"),
    summary=_("Labs for students of railway transport: from test data to risk and maintenance."),
    kind=WorkKind.LAB,
)
