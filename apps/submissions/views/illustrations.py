"""The pictures in a task's texts."""

from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from apps.marking.inputs import InputError
from apps.tasks.registry import get_task


@require_safe
def illustration(request: HttpRequest, task_id: str, digest: str) -> HttpResponse:
    """Only whoever was shown the text knows the digest, and its picture never changes."""
    try:
        find = get_task(task_id).texts.png
    except InputError:
        raise Http404 from None
    if not (png := find and find(digest)):
        raise Http404
    headers = {"Cache-Control": "private, max-age=31536000, immutable"}
    return HttpResponse(png, content_type="image/png", headers=headers)
