"""Previews and samples hold answer keys, so every page here is for instructors only."""

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from apps.accounts.requests import SignedInRequest
from apps.courses.access import require_instructor
from apps.marking.inputs import InputError
from apps.pages import task_preview
from apps.reports.views.downloads import pdf_response
from apps.submissions.sheet_page import section_views
from apps.tasks import own_tasks
from apps.tasks.bundles import tasks_named
from apps.tasks.presentation.tables import input_tables
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.registry import get_task, syllabi
from apps.tasks.variant_warnings import warnings_for, which_warn


def _require_sight(request: SignedInRequest, name: str) -> None:
    require_instructor(request)
    if own_tasks.is_own(name) and not own_tasks.library.may_see(request.user.pk, name):
        raise Http404


@require_safe
def catalogue(request: SignedInRequest) -> HttpResponse:
    require_instructor(request)
    return render(request, "pages/catalogue.html", {"syllabi": syllabi()})


@require_safe
@never_cache
def task_page(request: SignedInRequest, task_id: str) -> HttpResponse:
    _require_sight(request, task_id)
    try:
        task = get_task(task_id)
        variant = task.variant(request.GET.get("variant", min(task.variants)))
    except InputError:
        raise Http404 from None
    key = VisibleValues.key(task, variant.inputs)
    warned = which_warn(task, (one.inputs for one in task.variants.values()))
    context = {
        "task": task,
        "own": own_tasks.is_own(task.id),
        "variant": variant,
        "numbers": list(zip(task.variants, warned, strict=True)),
        "note": gettext(variant.note) if variant.note else "",
        "warnings": warnings_for(task, variant.inputs),
        "data": input_tables(key.solution.inputs),
        "sections": section_views(key, {}, None, key),
        "mistakes": task_preview.named_mistakes(task),
        "readings": task_preview.accepted_readings(task),
        "courses": request.user.courses.filter(archived=False).prefetch_related("groups"),
    }
    return render(request, "pages/task.html", context)


@require_safe
@never_cache
def sample_report(request: SignedInRequest, name: str) -> HttpResponse:
    """Of a task, or of a whole ready course as one work."""
    _require_sight(request, name)
    try:
        tasks = tasks_named(name)
    except InputError:
        raise Http404 from None
    return pdf_response(request, f"samples/{name}", task_preview.sample_report(tasks))
