"""Why a launch is refused, in words for the person who sees it."""

from enum import Enum

from django.utils.translation import gettext_lazy as _

AGAIN = _("Go back to your course on the platform and open the activity again.")
ADMINISTRATOR = _("Show this page to your instructor or to the site’s administrator.")
ENROLMENT = _("Ask the course’s instructor to check how you are enrolled on the platform.")


class Reason(Enum):
    """A cause, and what to do."""

    def __new__(cls, cause: object, advice: object) -> "Reason":
        # Numbered, since hashing a lazy text would translate it while the module loads.
        member = object.__new__(cls)
        member._value_ = len(cls.__members__)
        return member

    def __init__(self, cause: object, advice: object) -> None:
        self.cause, self.advice = cause, advice

    NOT_A_LAUNCH = _("This address only works when a learning platform sends you to it."), AGAIN
    UNKNOWN_PLATFORM = _("The platform that sent you is not connected to this site."), ADMINISTRATOR
    AMBIGUOUS = (
        _("The platform is connected more than once, and did not send its client ID."),
        ADMINISTRATOR,
    )
    DISABLED = _("The connection with this platform is switched off."), ADMINISTRATOR
    DECLINED = _("The platform did not confirm who you are. Your sign-in may have ended."), AGAIN
    OTHER_BROWSER = (
        _("The launch began in another browser or too long ago, or cookies are blocked."),
        _(
            "Open the activity on the platform again. If this page comes back, allow cookies for "
            "this site, or ask your instructor to have the activity open in a new window."
        ),
    )
    REPLAYED = _("This launch has already been used. Each one works only once."), AGAIN
    WRONG_NONCE = _("The platform’s reply belongs to another launch."), AGAIN
    UNREADABLE = _("The platform’s message could not be read."), ADMINISTRATOR
    NO_KEYS = (
        _("This site could not get the platform’s keys to check the launch."),
        _("Try again in a minute. If this page comes back, show it to the site’s administrator."),
    )
    SIGNATURE = _("The launch does not carry the platform’s valid signature."), ADMINISTRATOR
    WRONG_ISSUER = _("The launch names another platform as its sender."), ADMINISTRATOR
    WRONG_AUDIENCE = _("The launch is addressed to another tool."), ADMINISTRATOR
    WRONG_DEPLOYMENT = _("The launch’s deployment ID is not registered here."), ADMINISTRATOR
    EXPIRED = (
        _("The launch has expired."),
        _(
            "Open the activity on the platform again. If this page comes back, the administrator "
            "should check the clocks of both servers."
        ),
    )
    EARLY = (
        _("The launch is dated in the future: the two servers’ clocks differ by over a minute."),
        ADMINISTRATOR,
    )
    UNSUPPORTED = (
        _("This site takes only LTI 1.3 launches of an activity, and requests to choose content."),
        ADMINISTRATOR,
    )
    BAD_CLAIM = _("A field of the launch is missing, too long or malformed."), ADMINISTRATOR
    FOREIGN_RETURN = (
        _("The address to return to is not on the platform’s registered hosts."),
        ADMINISTRATOR,
    )
    ANONYMOUS = (
        _("The platform did not say who you are."),
        _("Sign in to the platform with your own account, not as a guest, and try again."),
    )
    NO_COURSE = (
        _("The platform did not say which course you come from."),
        _("Open the activity from inside a course."),
    )
    NO_ROLE = _("The platform calls you neither a student nor an instructor here."), ENROLMENT
    NOT_TEACHING = _("Only an instructor of the course can choose its activities."), ENROLMENT
    SWITCHED_OFF = _("Your account on this site is switched off."), ADMINISTRATOR
    STUDENTS_ACCOUNT = (
        _("The platform calls you an instructor, but your account here is a student’s."),
        _("If you teach now, ask the site’s administrator to change your account’s role."),
    )
    ADMINISTRATOR_AS_STUDENT = (
        _("The platform sends you as a student, but your account here is an administrator’s."),
        _("Return to your usual role on the platform, and open the activity again."),
    )
    TOO_LATE = _("This page was left open for too long, or has been used already."), AGAIN


class Refused(Exception):
    def __init__(self, reason: Reason, detail: str = "") -> None:
        """`detail` is for the administrator: a claim's name, or an id to register."""
        super().__init__(reason.name)
        self.reason = reason
        self.detail = "".join(filter(str.isprintable, detail[:300]))
