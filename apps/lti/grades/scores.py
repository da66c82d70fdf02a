"""The platform's grade service. Import this where it is used: it loads the LTI library."""

import logging
from contextlib import suppress
from datetime import datetime
from email.utils import parsedate_to_datetime
from urllib.parse import urlencode

import requests
from pydantic import BaseModel, Field, FiniteFloat, ValidationError
from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.exception import LtiException, LtiServiceException
from pylti1p3.grade import Grade

from apps.lti import connection, failures
from apps.lti.grades import refusals
from apps.lti.grades.refusals import Cause
from apps.lti.models import Delivery, Platform
from apps.lti.scopes import RESULTS, SCORE
from apps.submissions.models import TOP_GRADE

logger = logging.getLogger(__name__)

BY_STATUS = {
    400: refusals.NOT_A_STUDENT,
    403: refusals.FORBIDDEN,
    404: refusals.DELETED,
    409: refusals.LATER_GRADE,
    410: refusals.DELETED,
    422: refusals.NOT_A_STUDENT,
    423: refusals.LOCKED,
    500: refusals.LOCKED,
}


class Failure(Exception):
    def __init__(self, cause: Cause, reply: requests.Response | None = None) -> None:
        super().__init__(cause.key if reply is None else f"{cause.key} ({reply.status_code})")
        self.cause = cause
        self.stored_nothing = reply is not None and 400 <= reply.status_code < 500
        self.platform_time: datetime | None = None
        if reply is not None:
            with suppress(ValueError, OverflowError):
                moment = parsedate_to_datetime(reply.headers.get("Date", ""))
                self.platform_time = moment if moment.tzinfo else None


class Result(BaseModel, coerce_numbers_to_str=True):
    sub: str = Field(alias="userId")
    score: FiniteFloat | None = Field(None, alias="resultScore")
    maximum: FiniteFloat | None = Field(None, alias="resultMaximum")

    @property
    def grade(self) -> float | None:
        return None if self.score is None else TOP_GRADE * self.score / (self.maximum or 1)


class GradeService:
    """Its calls raise `Failure`."""

    def __init__(self, platform: Platform) -> None:
        self.platform = platform
        self.connector = connection.connector(platform)

    def send(self, message: Delivery) -> None:
        """A message replaces both the grade and the feedback, so each carries the two."""
        assert message.stamped_at
        score = Grade().set_user_id(message.sub).set_score_maximum(TOP_GRADE)
        score.set_timestamp(message.stamped_at.isoformat(timespec="milliseconds"))
        if message.grade is None:
            score.set_activity_progress("InProgress" if message.comment else "Initialized")
            score.set_grading_progress("NotReady")
        else:
            # Even during a retake: any other progress would erase the grade that stands.
            score.set_score_given(message.grade)
            score.set_activity_progress("Completed").set_grading_progress("FullyGraded")
        if message.comment:
            score.set_comment(message.comment)  # Plain text by the standard, and so in Moodle.
        try:
            self._service(SCORE, message.line_item_url).put_grade(score)
        except failures.CALL_ERRORS as error:
            raise self._failure(error) from error
        except Exception as error:  # Or this one would stay at the head of the line for ever.
            logger.exception("Delivery %d of a grade failed in an unknown way", message.pk)
            raise Failure(refusals.UNREADABLE) from error

    def results(self, line_item_url: str, sub: str | None = None) -> dict[str, float | None]:
        """The grades that the platform shows, out of 100, by person."""
        if sub is not None:
            line_item_url += ("&" if "?" in line_item_url else "?") + urlencode({"user_id": sub})
        try:
            found = map(Result.model_validate, self._service(RESULTS, line_item_url).get_grades())
            return {result.sub: result.grade for result in found}
        except (*failures.CALL_ERRORS, LtiException, ValidationError) as error:
            raise self._failure(error) from error

    def _service(self, scope: str, line_item_url: str) -> AssignmentsGradesService:
        # Each is asked for alone, since a platform may refuse a token if it withholds any of them.
        claim = {"scope": [scope], "lineitem": line_item_url}
        return AssignmentsGradesService(self.connector, claim)  # type: ignore[arg-type]

    def _failure(self, error: Exception) -> Failure:
        match error:
            case failures.TokenRefused():
                no_scope = "invalid_scope" in error.response.text
                return Failure(refusals.NO_SCOPE if no_scope else refusals.NO_TOKEN, error.response)
            case failures.TokenIgnored():
                return Failure(refusals.TOKEN_IGNORED, error.response)
            case LtiServiceException():
                reply = error.response
                other = refusals.OUTAGE if failures.is_busy(reply) else refusals.UNREADABLE
                if reply.url == self.platform.token_url:
                    return Failure(other, reply)
                return Failure(BY_STATUS.get(reply.status_code, other), reply)
            case failures.ForeignAddress():
                return Failure(refusals.FOREIGN)
            case requests.exceptions.SSLError():
                return Failure(refusals.CERTIFICATE)
            case failures.ReplyTooLarge() | requests.JSONDecodeError():
                return Failure(refusals.UNREADABLE)
            case requests.RequestException():
                return Failure(refusals.OUTAGE)
        return Failure(refusals.UNREADABLE)
