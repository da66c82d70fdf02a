from django.utils.translation import gettext_lazy as _

from apps.tasks.syllabus import Syllabus, WorkKind

SYLLABUS = Syllabus(
    id="fleet-study",
    position=4,
    title=_("A vehicle fleet’s failure record"),
    summary=_(
        "A statistical study of a fleet’s times to failure, "
        "with your own fleet’s data if you have them."
    ),
    kind=WorkKind.LAB,
)
