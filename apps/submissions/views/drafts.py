"""Saving a form as it is typed. GET reads the draft, and POST merges edits into it."""

import json
from collections.abc import Callable
from dataclasses import dataclass

from django.http import HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from pydantic import ValidationError

from apps.accounts.requests import SignedInRequest
from apps.courses.access import own_work, own_works
from apps.submissions import answering, workflow
from apps.submissions.merging import Edits, Fields, read_edits
from apps.submissions.standing import standing_of


@dataclass(frozen=True)
class Autosave:
    """What a form needs to save itself."""

    url: str
    name: str
    """Of the browser's copy. It differs between users, who may share a computer."""
    seen: str

    @classmethod
    def of(cls, request: SignedInRequest, route: str, pk: int, fields: Fields) -> "Autosave":
        url = reverse(route, args=[pk])
        name = salted_hmac("draft", f"{request.user.pk} {url}").hexdigest()
        return cls(url, name, json.dumps(fields, ensure_ascii=False))


@never_cache
def sheet_draft(request: SignedInRequest, pk: int) -> HttpResponse:
    standing = standing_of(get_object_or_404(own_works(request), sheets__pk=pk))

    def exchange(edits: Edits) -> tuple[Fields, list[str]]:
        one = answering.current_sheet(standing, pk)
        workflow.require_editable(standing)
        conflicts = answering.edit_draft(one, edits)[1] if edits else []
        return answering.draft_fields(one), conflicts

    return _reply(request, exchange)


@never_cache
def conclusions_draft(request: SignedInRequest, pk: int) -> HttpResponse:
    work = own_work(request, pk)
    return _reply(request, lambda edits: workflow.edit_conclusions(work, edits))


def _reply(
    request: SignedInRequest, exchange: Callable[[Edits], tuple[Fields, list[str]]]
) -> HttpResponse:
    try:
        fields, conflicts = exchange(read_edits(request.POST.get("edits", "{}")))
    except ValidationError:
        return JsonResponse({"error": _("The draft could not be read.")}, status=400)
    except workflow.Refused as refusal:
        return JsonResponse({"error": str(refusal)}, status=409)
    return JsonResponse({"fields": fields, "conflicts": conflicts, "token": get_token(request)})
