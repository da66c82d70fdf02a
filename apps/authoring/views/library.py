"""The list of own tasks, and what is done to a task as a whole."""

from django.contrib import messages
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from apps.accounts.requests import SignedInRequest, posted
from apps.authoring.access import own_task, visible_task
from apps.authoring.definition import Definition
from apps.authoring.forms.upload import UploadForm
from apps.authoring.models import OwnTask
from apps.authoring.store import library, sample_tasks, shelves
from apps.authoring.store.task_file import write_task_file
from apps.authoring.texts.words import in_own_language
from apps.courses.access import require_instructor
from apps.reports.report import safe_name
from apps.submissions.workflow import Refused


def library_page(request: SignedInRequest) -> HttpResponse:
    require_instructor(request)
    form = UploadForm(posted(request), request.FILES or None)
    if form.is_valid():
        return _start(request, form.definition)
    context = {
        "form": form,
        "mine": shelves.own_rows(request.user),
        "shared": shelves.shared_rows(request.user),
        "samples": [
            (name, in_own_language(sample_tasks.definition(name).texts.title))
            for name in sample_tasks.names()
        ],
    }
    return render(request, "authoring/library.html", context)


def _start(request: SignedInRequest, definition: Definition) -> HttpResponse:
    return redirect("authoring:edit", library.add(request.user, definition).pk)


@require_POST
def start_empty(request: SignedInRequest) -> HttpResponse:
    require_instructor(request)
    return _start(request, Definition())


def _require_sample(request: SignedInRequest, name: str) -> None:
    require_instructor(request)
    if name not in sample_tasks.names():
        raise Http404


@require_POST
def start_from_sample(request: SignedInRequest, name: str) -> HttpResponse:
    _require_sample(request, name)
    return _start(request, sample_tasks.definition(name))


@require_safe
def sample_workbook(request: SignedInRequest, name: str) -> FileResponse:
    _require_sample(request, name)
    return FileResponse(sample_tasks.workbook(name).open("rb"), as_attachment=True)


@require_POST
def copy(request: SignedInRequest, pk: int) -> HttpResponse:
    made = library.copy(request.user, visible_task(request, pk))
    messages.success(request, _("This copy is yours to change."))
    return redirect("authoring:edit", made.pk)


@require_safe
@never_cache
def export(request: SignedInRequest, pk: int) -> HttpResponse:
    definition = library.definition_for(request.user, visible_task(request, pk))
    name = safe_name(in_own_language(definition.texts.title)) or "task"
    response = HttpResponse(write_task_file(definition), content_type="application/json")
    response["Content-Disposition"] = content_disposition_header(True, f"{name}.json") or ""
    return response


@require_POST
def offer(request: SignedInRequest, pk: int) -> HttpResponse:
    """Shares or retires the task, or undoes either."""
    task = own_task(request, pk)
    news = {
        ("shared", "yes"): _("The site’s instructors can now assign and copy the published task."),
        ("shared", "no"): _("The task is no longer shared. Assignments that have it go on."),
        ("retired", "yes"): _("The task is no longer offered. Assignments that have it go on."),
        ("retired", "no"): _("The task can be assigned again."),
    }
    for (flag, value), text in news.items():
        if request.POST.get(flag) == value:
            OwnTask.objects.filter(pk=task.pk).update(**{flag: value == "yes"})
            messages.success(request, text)
    return redirect("authoring:library")


@require_POST
def delete(request: SignedInRequest, pk: int) -> HttpResponse:
    try:
        library.delete(own_task(request, pk))
    except Refused as refusal:
        messages.warning(request, str(refusal))
    else:
        messages.success(request, _("The draft is deleted."))
    return redirect("authoring:library")
