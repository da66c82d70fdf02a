from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from apps.accounts.requests import SignedInRequest
from apps.courses import access
from apps.variants.print_pages import pages


@require_safe
@never_cache
def print_pages(request: SignedInRequest, pk: int, template: str) -> HttpResponse:
    """One group at a time: the one asked for, or else the first."""
    assignment = access.taught_assignment(request, pk)
    groups = {str(group.pk): group for group in assignment.groups.all()}
    group = groups.get(request.GET.get("group", "")) or next(iter(groups.values()), None)
    context = {
        "assignment": assignment,
        "groups": groups.values(),
        "group": group,
        "pages": pages(assignment, group),
    }
    return render(request, template, context)
