"""Why a grade did not arrive, in plain words, and how soon to try again."""

from dataclasses import dataclass
from datetime import timedelta

from django.utils.translation import gettext_lazy as _

from apps.marking.units import Text

MINUTE, HOUR = 60, 3600


@dataclass(frozen=True)
class Cause:
    key: str
    text: Text
    first_pause: int = 2
    longest_pause: int = 15 * MINUTE
    patience: float = 0
    """How many tries may fail before the instructor is told of a refusal."""
    whole_platform: bool = False
    """Any other grade would fail as well, so the others wait too."""

    def pause(self, tries: int) -> timedelta:
        doubled = self.first_pause * 2 ** min(tries - 1, 20)
        return timedelta(seconds=min(doubled, self.longest_pause))


OUTAGE = Cause(
    "outage",
    _("The platform is not answering. The grades are kept, and will be sent when it is back."),
    longest_pause=30,
    patience=float("inf"),
    whole_platform=True,
)
CERTIFICATE = Cause(
    "certificate",
    _("The platform’s HTTPS certificate could not be verified. Tell its administrator."),
    longest_pause=5 * MINUTE,
    whole_platform=True,
)
NO_TOKEN = Cause(
    "no_token",
    _(
        "The platform does not recognise this site. Its administrator should check that the tool "
        "is active there, and that the platform can get this site’s public key."
    ),
    longest_pause=5 * MINUTE,
    whole_platform=True,
)
NO_SCOPE = Cause(
    "no_scope",
    _(
        "The platform does not let this site send grades. Its administrator should switch on "
        "“IMS LTI Assignment and Grade Services” in the tool’s settings."
    ),
    longest_pause=5 * MINUTE,
    whole_platform=True,
)
TOKEN_IGNORED = Cause(
    "token_ignored",
    _(
        "The platform refuses its own access token. Its administrator should check that its web "
        "server passes on the Authorization header (Apache needs CGIPassAuth On)."
    ),
    longest_pause=5 * MINUTE,
    patience=1,
    whole_platform=True,
)
FORBIDDEN = Cause(
    "forbidden",
    _("The platform does not let this site grade this activity. Check the tool’s settings there."),
    first_pause=10,
    longest_pause=HOUR,
)
DELETED = Cause(
    "deleted",
    _(
        "The activity or its grade item has been deleted on the platform. Add it again and open it "
        "once, then forget the old activity on the platform’s page here."
    ),
    first_pause=10,
    longest_pause=HOUR,
)
NOT_A_STUDENT = Cause(
    "not_a_student",
    _(
        "The platform takes no grade for this person. Most likely they are not enrolled in its "
        "course, or are staff there. Enrol them as a student."
    ),
    first_pause=10,
    longest_pause=HOUR,
)
LOCKED = Cause(
    "locked",
    _(
        "The platform could not store the grade. Most likely the grade or its item is locked in "
        "the platform’s gradebook: unlock it. Otherwise its server has a fault."
    ),
    patience=2,
)
LATER_GRADE = Cause(
    "later_grade",
    _("The platform holds a grade that is dated later. Its clock or this site’s may be wrong."),
    first_pause=1,
    patience=5,
)
FOREIGN = Cause(
    "foreign",
    _(
        "The activity’s address is not on the platform’s registered hosts, or redirects elsewhere. "
        "Tell this site’s administrator."
    ),
    first_pause=MINUTE,
    longest_pause=HOUR,
)
UNREADABLE = Cause(
    "unreadable",
    _("The platform’s reply could not be understood. It may be under maintenance."),
    longest_pause=5 * MINUTE,
    patience=3,
)
CAUSES = {
    cause.key: cause
    for cause in (
        *(OUTAGE, CERTIFICATE, NO_TOKEN, NO_SCOPE, TOKEN_IGNORED, FORBIDDEN, DELETED),
        *(NOT_A_STUDENT, LOCKED, LATER_GRADE, FOREIGN, UNREADABLE),
    )
}
