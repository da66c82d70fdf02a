"""Saving a form as it is typed. GET reads the draft, and POST merges edits into it."""

import json
from dataclasses import dataclass

from django.http import HttpResponse
from django.urls import reverse
from django.utils.crypto import salted_hmac
from django.views.decorators.cache import never_cache

from apps.accounts.requests import SignedInRequest
from apps.courses.access import own_work
from apps.courses.archive import loads_its_course
from apps.submissions import attempts, workflow
from apps.submissions.draft_edits import Edits, Fields
from apps.submissions.views.own_sheet import own_status
from apps.submissions.views.replies import draft_reply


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


@loads_its_course
@never_cache
def sheet_draft(request: SignedInRequest, pk: int) -> HttpResponse:
    work_status = own_status(request, pk, lazy=True)

    def exchange(edits: Edits) -> tuple[Fields, list[str]]:
        one = attempts.current_sheet(work_status, pk)
        workflow.require_editable(work_status)
        if not edits:
            return attempts.draft_fields(one), []
        draft, conflicts = attempts.edited_draft(one, edits)
        return attempts.fields_in(draft, one), conflicts

    return draft_reply(request, exchange)


@never_cache
def conclusions_draft(request: SignedInRequest, pk: int) -> HttpResponse:
    work = own_work(request, pk)
    return draft_reply(request, lambda edits: workflow.edit_conclusions(work, edits, in_boxes=True))
