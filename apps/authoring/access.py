"""Fetching with the access check. Whoever may not see a task is told that it does not exist."""

from django.db.models import Q
from django.shortcuts import get_object_or_404

from apps.accounts.requests import SignedInRequest
from apps.authoring.models import OwnTask
from apps.courses.access import require_instructor


def own_task(request: SignedInRequest, pk: int) -> OwnTask:
    """For its author only."""
    require_instructor(request)
    return get_object_or_404(OwnTask, pk=pk, author=request.user)


def visible_task(request: SignedInRequest, pk: int) -> OwnTask:
    """Also a colleague's shared one, whose draft must not be shown."""
    require_instructor(request)
    shared = Q(shared=True, retired=False, versions__number__isnull=False)
    tasks = OwnTask.objects.filter(Q(author=request.user) | shared).distinct()
    return get_object_or_404(tasks, pk=pk)
