"""Fetching a platform's list of members. A worker does it, as the platform may be slow or down."""

import re
import time
from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.jobs.models import Job
from apps.jobs.queue import kind_of, request_job
from apps.jobs.runner import JobFailed, Run
from apps.lti import claims
from apps.lti.launch import Person
from apps.lti.models import LONGEST_ID, CourseLink
from apps.lti.scopes import MEMBERS
from apps.lti.students import lookalikes
from apps.rosters.lists.names import LONGEST_NAME

MEDIA_TYPE = "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"
MOST_MEMBERS = 3000
MOST_SECONDS = 120
# A role in the course, by its short or its full name. Roles in the institution do not count.
COURSE_ROLE = re.compile(
    r"(?:https?://purl\.imsglobal\.org/vocab/lis/v2/membership[#/]|urn:lti:role:ims/lis/)?"
    r"(\w+)(?:[#/]\w+)?"
)
STAFF_ROLES = {"instructor", "teachingassistant", "contentdeveloper", "administrator", "manager"}


class Listed(Person):
    learns: bool
    active: bool


def ask_for(actor: User, link: CourseLink) -> Job:
    # Erasing a student finds the stored lists by `course_id`.
    return request_job(actor, fetch, link_id=link.pk, course_id=link.course_id)


def latest(link: CourseLink) -> Job | None:
    return Job.objects.filter(kind=kind_of(fetch), arguments__link_id=link.pk).order_by("pk").last()


def stored(job: Job) -> list[Listed]:
    return [Listed.model_validate(one) for one in job.result["members"]]


def fetch(run: Run, link_id: int, course_id: int) -> dict[str, Any]:
    """The whole list or nothing: a part of it would make the others look as if they had left."""
    from apps.lti import failures

    link = CourseLink.objects.filter(pk=link_id, course=course_id, platform__enabled=True).first()
    if link is None:
        raise JobFailed(_("The course is no longer connected to this platform."))
    found: dict[str, Listed] = {}
    try:
        for page in _pages(link):
            found |= {one.sub: one for one in map(_read, page) if one}
            if len(found) > MOST_MEMBERS:
                text = _("The list has more than %(most)d people, which is too many to bring.")
                raise JobFailed(text % {"most": MOST_MEMBERS})
            run.progress(0, 0)
    except failures.CALL_ERRORS as error:
        advice = _("Try again later.") if failures.is_outage(error) else ""
        raise JobFailed(f"{failures.explain(error)} {advice}".strip()) from error
    return {"members": [one.model_dump() for one in found.values()]}


def _pages(link: CourseLink) -> Iterator[list[Any]]:
    """No role is asked for: Moodle drops that filter from its second page on."""
    from apps.lti import connection, failures

    end, seen = time.monotonic() + MOST_SECONDS, {link.members_url}
    connector = connection.connector(link.platform)
    for page in connector.get_paginated_data([MEMBERS], link.members_url, accept=MEDIA_TYPE):
        body, following = page["body"], page["next_page_url"]
        if not (isinstance(body, dict) and isinstance(members := body.get("members"), list)):
            raise failures.UnreadableReply("The reply lists no members")
        yield members
        if following in seen:
            raise JobFailed(_("The platform sends the same page of the list again and again."))
        if following and time.monotonic() > end:
            raise JobFailed(_("The platform sends the list too slowly. Try again later."))
        seen.add(following or "")


def _read(member: Any) -> Listed | None:
    sub = member.get("user_id") if isinstance(member, dict) else None
    sub = str(sub) if type(sub) is int else sub
    if not (isinstance(sub, str) and 0 < len(sub) <= LONGEST_ID and sub.isprintable()):
        return None
    first, last = _text(member, "given_name"), _text(member, "family_name")
    within = ""
    if not (first or last):
        last, first, within = claims.split_name(_text(member, "name"))
    person = Person(
        sub=sub,
        first_name=first,
        last_name=last,
        patronymic=_text(member, "middle_name") or within,
        email=claims.email_in(member.get("email")),
    )
    roles = _course_roles(member.get("roles"))
    return Listed(
        **lookalikes.tidied(person).model_dump(),
        learns="learner" in roles and not roles & STAFF_ROLES,
        active=_text(member, "status").casefold() in ("", "active"),
    )


def _course_roles(roles: Any) -> set[str]:
    names = roles if isinstance(roles, list) else [roles]
    return {found[1].casefold() for name in names if (found := COURSE_ROLE.fullmatch(str(name)))}


def _text(member: dict[str, Any], key: str) -> str:
    words = value.split() if isinstance(value := member.get(key), str) else []
    return "".join(filter(str.isprintable, " ".join(words)[:LONGEST_NAME]))
