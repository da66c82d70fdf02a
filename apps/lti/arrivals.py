"""Where a verified launch takes the person."""

from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from apps.accounts.models import User
from apps.lti import identities, launches, roster
from apps.lti.launch import Launch
from apps.lti.models import Platform
from apps.lti.refusals import Reason, Refused


def arrive(request: HttpRequest, platform: Platform, launch: Launch) -> HttpResponse:
    user = identities.known_user(platform, launch.person.sub)
    identities.make_way(request, platform, launch.person.sub, user)
    launches.speak(request, (user and user.language) or launch.language)
    if user and not user.is_active:
        raise Refused(Reason.SWITCHED_OFF)
    if launch.deep_link and not launch.teaches:
        raise Refused(Reason.NOT_TEACHING)
    # One who holds both roles goes on in that of their account.
    studies = launch.learns and user and not user.is_instructor and not launch.deep_link
    if launch.teaches and not studies:
        return _as_instructor(request, launch, user)
    if launch.learns:
        return _as_student(request, launch, user)
    raise Refused(Reason.NO_ROLE)


def check_may_teach(user: User | None) -> None:
    """A class list may have taken a teacher for a student: that unused account does not count."""
    if user and not user.is_active:
        raise Refused(Reason.SWITCHED_OFF)
    if user and not user.is_instructor and not identities.is_unused(user):
        raise Refused(Reason.STUDENTS_ACCOUNT)


def _as_instructor(request: HttpRequest, launch: Launch, user: User | None) -> HttpResponse:
    check_may_teach(user)
    if user is None or not user.is_instructor or identities.needs_password(request, user):
        return redirect("lti:welcome", launches.keep(request, launch))
    identities.sign_in(request, user, launch)
    return redirect("lti:instructor", launches.keep(request, launch))


def _as_student(request: HttpRequest, launch: Launch, user: User | None) -> HttpResponse:
    if user and identities.needs_password(request, user):
        raise Refused(Reason.ADMINISTRATOR_AS_STUDENT)
    response = roster.student_arrives(request, launch)
    student = request.user
    # Asked only after signing in, so that a typed name is never matched with somebody's account.
    if isinstance(student, User) and lacks_name(student) and "Location" in response:
        return redirect(f"{reverse('lti:name')}?{urlencode({'next': response['Location']})}")
    return response


def lacks_name(user: User) -> bool:
    return not (user.last_name and user.first_name)
