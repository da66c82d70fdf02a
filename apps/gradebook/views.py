from collections.abc import Iterable
from typing import Any

from django.contrib import messages
from django.core.paginator import Page, Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from apps.accounts.requests import SignedInRequest, posted
from apps.courses import access
from apps.courses.forms.guard import in_turn
from apps.courses.models import Enrolment, Group
from apps.gradebook import exports
from apps.gradebook.analytics import analytics_of
from apps.gradebook.book import Gradebook, current_enrolments, gradebook_of
from apps.gradebook.cells import EXCUSED, STATES
from apps.gradebook.charts import TaskCharts
from apps.gradebook.forms import CutoffsForm
from apps.gradebook.remarks import remarks_on
from apps.spreadsheets.writer import XLSX_TYPE

ROWS_PER_PAGE = 60


def _chosen_group(request: SignedInRequest, groups: Iterable[Group]) -> Group | None:
    if not (chosen := request.GET.get("group")):
        return None
    for group in groups:
        if str(group.pk) == chosen:
            return group
    raise Http404


def _book(request: SignedInRequest, pk: int) -> Gradebook:
    course = access.taught_course(request, pk)
    return gradebook_of(course, _chosen_group(request, course.groups.all()))


def paged_book(request: SignedInRequest, pk: int) -> tuple[Gradebook, "Page[Enrolment]"]:
    course = access.taught_course(request, pk)
    group = _chosen_group(request, course.groups.all())
    pages = Paginator(current_enrolments(course, group), ROWS_PER_PAGE)
    page = pages.get_page(request.GET.get("page"))
    return gradebook_of(course, group, page), page


def book_page(request: SignedInRequest, name: str, book: Gradebook, **context: Any) -> HttpResponse:
    scope = f"?group={book.group.pk}" if book.group else ""
    context |= {"book": book, "course": book.course, "scope": scope, "rule": exports.total_rule()}
    context["groups"] = book.course.groups.all()
    return render(request, f"gradebook/{name}.html", context)


def _download(content: bytes, content_type: str, name: str) -> HttpResponse:
    response = HttpResponse(content, content_type=content_type)
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    return response


@require_safe
def gradebook(request: SignedInRequest, pk: int) -> HttpResponse:
    book, page = paged_book(request, pk)
    remarks, states = remarks_on(book), [*STATES.values(), EXCUSED]
    legend = {one.label: one for one in remarks.values()}.values()
    return book_page(
        request, "book", book, page=page, states=states, remarks=remarks, legend=legend
    )


@require_safe
@never_cache
def own(request: SignedInRequest) -> HttpResponse:
    """A student's own row in each of their courses."""
    found = request.user.enrolments.filter(archived=False).select_related("group__course")
    books = []
    for enrolment in found.order_by("group__course__archived", "-pk"):
        course = enrolment.group.course
        (row,) = gradebook_of(course, enrolment.group, [enrolment]).rows
        cells = [one for one in row.cells if one]
        hidden = [one for one in cells if one.column.assignment and one.column.assignment.hidden]
        shown = [one for one in cells if one not in hidden]
        books.append((course, row, shown, any(one.grade is not None for one in hidden)))
    return render(request, "gradebook/own.html", {"books": books, "rule": exports.total_rule()})


@require_safe
@never_cache
def workbook(request: SignedInRequest, pk: int) -> HttpResponse:
    book = _book(request, pk)
    name = exports.file_name(book, _("Gradebook"), "xlsx")
    return _download(exports.workbook(book), XLSX_TYPE, name)


@require_safe
def moodle(request: SignedInRequest, pk: int) -> HttpResponse:
    book = _book(request, pk)
    return book_page(request, "moodle", book, unmatched=exports.without_own_email(book))


@require_safe
@never_cache
def moodle_csv(request: SignedInRequest, pk: int) -> HttpResponse:
    book = _book(request, pk)
    content = exports.moodle_csv(book, everyone=request.GET.get("students") != "with-email")
    return _download(content, "text/csv; charset=utf-8", exports.file_name(book, "Moodle", "csv"))


@require_safe
def grade_sheet(request: SignedInRequest, pk: int) -> HttpResponse:
    book = _book(request, pk)
    return book_page(
        request,
        "grade_sheet",
        book,
        sheets=exports.grade_sheets(book),
        teachings=book.course.teachings.select_related("instructor"),
        pass_or_fail=request.GET.get("scale") == "pass",
    )


@in_turn
def cutoffs(request: SignedInRequest, pk: int) -> HttpResponse:
    course = access.taught_course(request, pk)
    form = CutoffsForm(posted(request), course=course)
    if form.is_valid():
        form.save(request.user)
        messages.success(request, _("The grading scale has been saved."))
        return redirect("gradebook:book", pk)
    return render(request, "gradebook/cutoffs.html", {"course": course, "form": form})


@require_safe
def analytics(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = access.taught_assignment(request, pk)
    groups = assignment.groups.all()
    group = _chosen_group(request, groups)
    found = analytics_of(assignment, group)
    context = {
        "assignment": assignment,
        "groups": groups,
        "group": group,
        "analytics": found,
        "states": [(state, found.states[key]) for key, state in STATES.items()],
        "tasks": [TaskCharts(analysis) for analysis in found.tasks],
    }
    return render(request, "gradebook/analytics.html", context)
