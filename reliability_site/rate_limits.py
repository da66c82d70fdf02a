"""Which routes are limited. Saving a draft and handing in never are."""

from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers
from django.utils.deprecation import MiddlewareMixin

from apps.accounts.limits import Limit, client_address
from apps.operations.refused_form import resend_context


@dataclass(frozen=True)
class Rule:
    limit: Limit
    only_posts: bool = False
    by_address: bool = False
    """For pages that need no account. A whole year of students may share the address."""
    carries_answers: bool = False


MARKING = Rule(Limit("marking", 30, minutes=1), only_posts=True, carries_answers=True)
PRACTICE = Rule(Limit("practice", 30, minutes=1), only_posts=True, carries_answers=True)
NEW_EXERCISES = Rule(Limit("exercises", 20, minutes=1), only_posts=True)
PDFS = Rule(Limit("pdf", 60, minutes=1))
ARCHIVES = Rule(Limit("archives", 20, minutes=1), only_posts=True)
EXPORTS = Rule(Limit("exports", 10, minutes=1))
SLIP_CODES = Rule(Limit("slips", 3000, minutes=5), by_address=True)
JOINING = Rule(Limit("joining", 1000, minutes=5), only_posts=True, by_address=True)
RESET_MAIL = Rule(Limit("reset-mail", 100, minutes=5), only_posts=True, by_address=True)
VERIFYING = Rule(Limit("verifying", 600, minutes=5), by_address=True)

RULES = {
    "submissions:sheet": MARKING,
    "practice:exercise": PRACTICE,
    "practice:start": NEW_EXERCISES,
    "reports:report": PDFS,
    "reports:word": PDFS,
    "reports:blank": PDFS,
    "pages:sample_report": PDFS,
    "reports:ask_for_zip": ARCHIVES,
    "operations:own_export": EXPORTS,
    "rosters:code": SLIP_CODES,
    "rosters:activate": SLIP_CODES,
    "lti:newcomer": SLIP_CODES,
    "rosters:join": JOINING,
    "accounts:lost_password": RESET_MAIL,
    "reports:verify": VERIFYING,
    "reports:verified": VERIFYING,
}


class RateLimitMiddleware(MiddlewareMixin):
    def process_view(self, request: HttpRequest, *_view: Any) -> HttpResponse | None:
        rule = RULES.get(request.resolver_match.view_name) if request.resolver_match else None
        if rule is None or (rule.only_posts and request.method != "POST"):
            return None
        if rule.limit.admits(client_address(request) if rule.by_address else request.user.pk):
            return None
        context = {"rule": rule, **(resend_context(request) if rule.carries_answers else {})}
        response = render(request, "429.html", context, status=429)
        response["Retry-After"] = rule.limit.seconds
        add_never_cache_headers(response)
        return response
