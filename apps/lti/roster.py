"""A student's way from a verified launch to their own variant."""

from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from apps.accounts.models import User
from apps.courses import handout, single_copies
from apps.courses.models import Assignment, Enrolment, Work
from apps.lti import course_links, frames, identities, launches
from apps.lti.launch import Launch, Person
from apps.lti.models import CourseLink
from apps.lti.students import lookalikes, places
from apps.lti.students.proofs import PasswordProof, SlipProof
from apps.rosters.enrolments import is_plain_student
from apps.rosters.known_students import same_name
from apps.rosters.lists.names import LONGEST_NAME


class Stopped(Exception):
    """Its argument is a reason that `lti/students/stopped.html` has words for."""


def student_arrives(request: HttpRequest, launch: Launch, as_new: bool = False) -> HttpResponse:
    """`as_new` is for one who has been told of a student like them, and goes on regardless."""
    link = course_links.link_of(launch)
    if link is None:
        return _stopped(request, "not_linked")
    try:
        enrolment = _admit(link, launch, as_new)
    except Stopped as stop:
        return _stopped(request, stop.args[0])
    if enrolment is None:
        return redirect("lti:newcomer", launches.keep(request, launch))
    identities.sign_in(request, enrolment.student, launch)
    activity = course_links.activity_of(link, launch)
    if activity is None:
        return _stopped(request, "no_assignment", enrolment)
    return _open(request, enrolment, activity.assignment)


@login_not_required
@never_cache
@frames.frameable
@sensitive_post_parameters()
def newcomer(request: HttpRequest, launch_id: str) -> HttpResponse:
    """Asks whether a student who is already in the course is the one who has arrived."""
    try:
        launch = launches.kept(request, launch_id)
    except Http404:
        return _stopped(request, "too_late")
    link = course_links.link_of(launch)
    if link is None or not launch.learns:
        return _stopped(request, "not_linked")
    way = request.POST.get("way")
    proofs = {
        "password": PasswordProof(request, request.POST if way == "password" else None),
        "slip": SlipProof(request.POST if way == "slip" else None),
    }
    settled = link.course.archived or identities.known_user(link.platform, launch.person.sub)
    if settled or way == "new" or (way in proofs and proofs[way].ties(link, launch.person.sub)):
        launches.forget(request, launch_id)
        return student_arrives(request, launch, as_new=True)
    return render(request, "lti/students/newcomer.html", {**proofs, "course": link.course})


@transaction.atomic
def _admit(link: CourseLink, launch: Launch, as_new: bool) -> Enrolment | None:
    """None where they must first say who they are."""
    places.lock(link.course)
    person = lookalikes.tidied(launch.person)
    user = identities.known_user(link.platform, person.sub)
    enrolment = places.enrolment_of(link.course, user) if user else None
    if user:
        _check_account(link, user, enrolment)
    if enrolment:
        if not link.course.archived:
            _add_patronymic(enrolment.student, person)
            places.note_arrival(link, enrolment, launch.group_ids)
        return enrolment
    if link.course.archived:
        raise Stopped("archived")
    similar = lookalikes.Untied(link).like(person)
    if lookalikes.was_removed(person, similar):
        raise Stopped("namesake_removed")
    if similar and not (user or as_new):
        return None
    if course_links.is_over(link):  # The platform's course may have been reset for a new year.
        raise Stopped("over")
    group = places.group_for(link, launch.group_ids)
    if group is None:
        raise Stopped("not_ready")
    user = user or identities.new_account(link.platform, person, User.Role.STUDENT)
    enrolment = places.enrol(user, link, user, group)
    places.note_arrival(link, enrolment, launch.group_ids)
    handout.catch_up(group)
    return enrolment


def _check_account(link: CourseLink, user: User, enrolment: Enrolment | None) -> None:
    if not user.is_active:
        raise Stopped("switched_off")
    if link.course.teachings.filter(instructor=user).exists():
        raise Stopped("teaches")
    if user.is_superuser or user.is_staff or not (enrolment or is_plain_student(user)):
        raise Stopped("instructor")
    if enrolment and enrolment.archived:
        raise Stopped("removed")


def _add_patronymic(student: User, person: Person) -> None:
    """Moodle tells it at a launch, but not in the class list that the account was made from."""
    is_lacking = person.patronymic and not (student.patronymic or student.last_login)
    if is_lacking and same_name(student, lookalikes.listed(person)):
        student.patronymic = person.patronymic[:LONGEST_NAME]
        student.save(update_fields=["patronymic"])


def _open(request: HttpRequest, enrolment: Enrolment, assignment: Assignment) -> HttpResponse:
    work = _work_for(enrolment, assignment)
    if work is None and not assignment.course.archived:
        # An earlier request may have been cut off before it had made the variant.
        with transaction.atomic():
            places.lock(assignment.course)
            handout.give_missing(assignment)
        work = _work_for(enrolment, assignment)
    if work is None:
        return _stopped(request, "withdrawn" if assignment.withdrawn else "not_given", enrolment)
    if work.assignment.hidden:
        return _stopped(request, "hidden", enrolment)
    if not work.assignment.is_open:
        with timezone.override(assignment.course.zone):
            return _stopped(request, "not_open", enrolment, work.assignment)
    sheets = list(work.sheets.filter(archived=False).values_list("pk", flat=True))
    if len(sheets) == 1:
        return redirect("submissions:sheet", sheets[0])
    return redirect("submissions:work", work.pk)


def _work_for(enrolment: Enrolment, assignment: Assignment) -> Work | None:
    """Their group, or a former one, may have the same task under another assignment."""
    works = single_copies.live_works().filter(enrolment=enrolment).select_related("assignment")
    return (
        works.filter(assignment=assignment).first()
        or works.filter(assignment__in=single_copies.alike(assignment)).first()
    )


def _stopped(
    request: HttpRequest,
    reason: str,
    enrolment: Enrolment | None = None,
    assignment: Assignment | None = None,
) -> HttpResponse:
    """`enrolment` is given for one who has been signed in."""
    context = {"reason": reason, "enrolment": enrolment, "assignment": assignment}
    return render(request, "lti/students/stopped.html", context)
