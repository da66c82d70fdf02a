from django.utils.translation import gettext_lazy as _

from apps.tasks.syllabus import Syllabus, WorkKind

SYLLABUS = Syllabus(
    id="traction-test",
    position=2,
    title=_("Reliability of electric rolling stock"),
    summary=_(
        "A test paper of four tasks: test data, reserves, tyre wear and diagnosis by Bayes’ method."
    ),
    kind=WorkKind.TEST_PAPER,
    bundled=True,
)
