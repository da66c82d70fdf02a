"""An archived course is read-only for everybody. `ArchiveMiddleware` alone enforces that."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from django.apps import apps
from django.db import transaction
from django.db.models import Q
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.urls import get_script_prefix, resolve
from django.utils.deprecation import MiddlewareMixin
from django.utils.functional import SimpleLazyObject
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.courses import audit
from apps.courses.models import Course
from apps.courses.read_only_pages import read_only

View = TypeVar("View", bound=Callable[..., Any])

BANNER = b'id="archived-course"'

# Whatever belongs to a course has an address that begins /<kind>/<id>/.
ADDRESS = re.compile(r"/([\w-]+)/([0-9]{1,18})/")
MODEL_AND_COURSE_OF_KIND = {
    "courses": ("courses.Course", "pk"),
    "groups": ("courses.Group", "course"),
    "students": ("courses.Enrolment", "group__course"),
    "lists": ("rosters.ListImport", "course"),
    "assignments": ("courses.Assignment", "course"),
    "extensions": ("courses.Extension", "assignment__course"),
    "parts": ("courses.Part", "assignment__course"),
    "variants": ("courses.Variant", "part__assignment__course"),
    "works": ("courses.Work", "assignment__course"),
    "sheets": ("courses.Sheet", "work__assignment__course"),
    "attempts": ("submissions.Attempt", "sheet__work__assignment__course"),
}


@transaction.atomic
def set_archived(actor: User, course: Course, archived: bool) -> None:
    if Course.objects.filter(pk=course.pk).exclude(archived=archived).update(archived=archived):
        audit.record(actor, "course_archived" if archived else "course_restored", course)
    course.archived = archived


def open_when_archived(view: View) -> View:
    """For a view that takes a POST and changes none of the course's teaching or work."""
    view.open_when_archived = True  # type: ignore[attr-defined]
    return view


def loads_its_course(view: View) -> View:
    """For a busy view that calls `note_course` before any write, which spares it a query."""
    view.loads_its_course = True  # type: ignore[attr-defined]
    return view


class ReadOnly(Exception):
    """The middleware answers it with its refusal."""


def note_course(request: HttpRequest, course: Course) -> None:
    """`course` is the one at the request's address, and the user belongs to it."""
    request.archived_course = course if course.archived else None  # type: ignore[attr-defined]
    if course.archived and getattr(request, "writes_to_course", False):
        raise ReadOnly


def archived_course_at(path: str, user: User) -> Course | None:
    """None for outsiders too, so that the view gives them its usual 404."""
    match = ADDRESS.match(path)
    if not match or match[1] not in MODEL_AND_COURSE_OF_KIND:
        return None
    model, to_course = MODEL_AND_COURSE_OF_KIND[match[1]]
    archived = "archived" if to_course == "pk" else f"{to_course}__archived"
    found = apps.get_model(model).objects.filter(pk=int(match[2]), **{archived: True})
    if not found.exists():
        return None
    member = Q(instructors=user.pk) | Q(groups__enrolments__student=user.pk)
    return Course.objects.filter(member, pk__in=found.values(to_course)).first()


def _takes_no_post(address: str) -> bool:
    path = "/" + address.removeprefix(get_script_prefix())
    kind = ADDRESS.match(path)
    if not kind or kind[1] not in MODEL_AND_COURSE_OF_KIND:
        return False
    return not hasattr(resolve(path).func, "open_when_archived")


class ArchiveMiddleware(MiddlewareMixin):
    def process_view(self, request: HttpRequest, view: object, *_rest: Any) -> HttpResponse | None:
        if not request.user.is_authenticated:
            return None
        # Lazy, as only a page's banner and a write ask for it.
        course = SimpleLazyObject(partial(archived_course_at, request.path_info, request.user))
        request.archived_course = course  # type: ignore[attr-defined]
        reading = request.method in ("GET", "HEAD") or hasattr(view, "open_when_archived")
        request.writes_to_course = not reading  # type: ignore[attr-defined]
        if reading or hasattr(view, "loads_its_course") or not course:
            return None
        return self._refusal(request)

    def process_response(self, request: HttpRequest, response: Any) -> Any:
        is_page = not response.streaming and "text/html" in response.get("Content-Type", "")
        if is_page and BANNER in response.content:
            response.content = read_only(response.text, request.path, _takes_no_post)
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return self._refusal(request) if isinstance(error, ReadOnly) else None

    def _refusal(self, request: HttpRequest) -> HttpResponse:
        if "text/html" in request.headers.get("Accept", ""):
            return render(request, "courses/course_read_only.html", status=409)
        text = _("This course is archived. It can be read, but not changed.")
        return JsonResponse({"error": text}, status=409)
