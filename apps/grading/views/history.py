"""The audit log of a work, an assignment or a course."""

from typing import Any

from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import render

from apps.accounts.requests import SignedInRequest
from apps.courses.access import taught_assignment, taught_course, taught_work
from apps.courses.models import AuditEntry
from apps.grading import audit_log

PAGE_SIZE = 50


def of_work(request: SignedInRequest, pk: int) -> HttpResponse:
    work = taught_work(request, pk)
    assignment = work.assignment
    entries = work.audit_entries.all()
    return _page(request, entries, course=assignment.course, assignment=assignment, work=work)


def of_assignment(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    entries = assignment.audit_entries.all()
    return _page(request, entries, course=assignment.course, assignment=assignment)


def of_course(request: SignedInRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    return _page(request, course.audit_entries.all(), course=course)


def _page(request: SignedInRequest, entries: QuerySet[AuditEntry], **scope: Any) -> HttpResponse:
    page = Paginator(audit_log.with_names(entries), PAGE_SIZE).get_page(request.GET.get("page"))
    context = {"page": page, "changes": audit_log.in_words(page), **scope}
    return render(request, "grading/history.html", context)
