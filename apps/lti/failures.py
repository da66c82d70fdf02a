"""How a call to a platform fails, and what to tell a person about it.

Every failure is one of `CALL_ERRORS`. A reply with an error status is an `LtiServiceException`,
which holds the `response`; a call with no usable reply is a `RequestException`.
"""

import requests
from django.utils.translation import gettext as _
from pylti1p3.exception import LtiServiceException

CALL_ERRORS = (LtiServiceException, requests.RequestException)
BUSY = {408, 425, 429}


class ForeignAddress(requests.RequestException):
    """The address, or a redirect from it, is not one to call. Nothing was sent there."""


class Redirected(ForeignAddress):
    """Following it would have turned a POST into a GET, which seems to succeed and does nothing."""


class ReplyTooLarge(requests.RequestException):
    pass


class UnreadableReply(requests.RequestException):
    """Such as a maintenance page in place of JSON."""


class TokenRefused(LtiServiceException):
    """The platform does not accept this site's registration, key or scopes."""


class TokenIgnored(LtiServiceException):
    """A service answered 401 to a token that the platform had just issued."""


def is_outage(error: Exception) -> bool:
    """Whether waiting may be enough. Otherwise somebody has to change something."""
    if isinstance(error, LtiServiceException):
        return is_busy(error.response)
    return not isinstance(error, (ForeignAddress, ReplyTooLarge, requests.TooManyRedirects))


def is_busy(response: requests.Response) -> bool:
    return response.status_code >= 500 or response.status_code in BUSY


def explain(error: Exception) -> str:
    """In the active language. It never quotes the reply, which may name people or hold a token."""
    match error:
        case Redirected() | requests.TooManyRedirects():
            return _("The platform redirects the request. Check its registered addresses.")
        case ForeignAddress():
            return _("The address is not on the platform’s registered hosts, so it was not called.")
        case ReplyTooLarge():
            return _("The platform’s reply is too large.")
        case TokenRefused() if "invalid_scope" in error.response.text:
            return _("This service is switched off in the tool’s settings on the platform.")
        case TokenRefused():
            return _(
                "The platform does not recognise this site. Its administrator should check the "
                "client ID, and that the platform has this site’s current public key."
            )
        case TokenIgnored():
            return _(
                "The platform refuses its own access token. Either the service is off for this "
                "tool, or its web server drops the Authorization header (Apache needs "
                "CGIPassAuth On)."
            )
        case LtiServiceException():
            return _("The platform answered with error %(status)d.") % {
                "status": error.response.status_code
            }
        case requests.exceptions.SSLError():
            return _("The platform’s HTTPS certificate could not be verified.")
        case requests.Timeout():
            return _("The platform did not answer in time.")
        case UnreadableReply() | requests.JSONDecodeError():
            return _("The platform’s reply could not be read. It may be under maintenance.")
    return _("The platform could not be reached.")
