"""Fetching with the access check. Whoever may not see a thing is told that it does not exist."""

from typing import Any

from django.db.models import Q, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils import timezone

from apps.accounts.models import User
from apps.accounts.requests import SignedInRequest
from apps.courses.models import Assignment, Course, Enrolment, Group, Part, Variant, Work
from apps.courses.models.work import shown


def require_instructor(request: SignedInRequest) -> None:
    if not request.user.is_instructor:
        raise Http404


def taught_course(request: SignedInRequest, pk: int) -> Course:
    return get_object_or_404(Course, pk=pk, instructors=request.user)


def taught_group(request: SignedInRequest, pk: int) -> Group:
    groups = Group.objects.select_related("course")
    return get_object_or_404(groups, pk=pk, course__instructors=request.user)


def taught_enrolment(request: SignedInRequest, pk: int) -> Enrolment:
    enrolments = Enrolment.objects.select_related("student", "group__course")
    return get_object_or_404(enrolments, pk=pk, group__course__instructors=request.user)


def taught_assignment(request: SignedInRequest, pk: int) -> Assignment:
    assignments = Assignment.objects.select_related("course").prefetch_related("parts")
    return get_object_or_404(assignments, pk=pk, course__instructors=request.user)


def taught_part(request: SignedInRequest, pk: int) -> Part:
    parts = Part.objects.select_related("assignment__course")
    return get_object_or_404(parts, pk=pk, assignment__course__instructors=request.user)


def taught_variant(request: SignedInRequest, pk: int) -> Variant:
    variants = Variant.objects.select_related("part__assignment__course")
    return get_object_or_404(variants, pk=pk, part__assignment__course__instructors=request.user)


def taught_work(request: SignedInRequest, pk: int) -> Work:
    return get_object_or_404(_works().filter(_taught_by(request.user)), pk=pk)


def own_work(request: SignedInRequest, pk: int) -> Work:
    return _if_open(given_works(request).filter(pk=pk))


def own_work_with_sheet(request: SignedInRequest, sheet_pk: int) -> Work:
    return _if_open(given_works(request).filter(sheets__pk=sheet_pk))


def own_sheets_beside(request: SignedInRequest, sheet_pk: int, among: QuerySet[Any]) -> list[Any]:
    """As `own_work_with_sheet`, but gives that work's sheets, each with the work, in one query."""
    sheets = list(
        among.select_related("work__assignment__course").filter(
            work__sheets__pk=sheet_pk,
            work__enrolment__student=request.user.pk,
            work__enrolment__archived=False,
        )
    )
    if not (sheets and sheets[0].work.is_open):
        raise Http404
    return sheets


def own_works(request: SignedInRequest) -> QuerySet[Work]:
    return given_works(request).filter(_open())


def given_works(request: SignedInRequest) -> QuerySet[Work]:
    """Those that have not opened yet too, of which only the title and the dates may be shown."""
    return _works().filter(_owned_by(request.user.pk))


def visible_work(request: SignedInRequest, pk: int) -> Work:
    """For its student, or for an instructor of its course."""
    try:
        return own_work(request, pk)
    except Http404:
        return taught_work(request, pk)


def _if_open(found: QuerySet[Work]) -> Work:
    if not (found and found[0].is_open):
        raise Http404
    return found[0]


def _works() -> QuerySet[Work]:
    return Work.objects.select_related(
        "assignment__course", "enrolment__student", "enrolment__group"
    )


def _owned_by(student_id: int) -> Q:
    return Q(enrolment__student=student_id) & shown()


def _open() -> Q:
    return Q(assignment__opens_at=None) | Q(assignment__opens_at__lte=timezone.now())


def _taught_by(user: User) -> Q:
    return Q(assignment__course__in=Course.objects.filter(instructors=user))
