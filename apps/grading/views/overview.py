"""An assignment's works together: the queue, accepting many at once, and the grade's shares."""

from dataclasses import replace

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from apps.accounts.requests import SignedInRequest, posted
from apps.courses.access import taught_assignment
from apps.courses.pagination import page_of
from apps.grading import audit_log, decisions
from apps.grading.forms import CommentForm, SharesForm
from apps.grading.models import Shares
from apps.grading.queue import STATES, Filter, rows_of
from apps.submissions.workflow import Refused


def overview(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    chosen, everyone = Filter.read(request.GET), rows_of(assignment)
    in_group = list(filter(chosen.in_group, everyone))
    rows = list(filter(chosen.admits, everyone))
    groups = sorted({row.work_status.work.enrolment.group for row in everyone}, key=str)
    counts = {state: sum(row.is_in(state) for row in in_group) for state in STATES}
    context = {
        "assignment": assignment,
        "chosen": chosen,
        "anyone": bool(everyone),
        "rows": rows,
        "page": page_of(request, rows),
        "groups": [(group, replace(chosen, group=str(group.pk))) for group in groups],
        "any_group": replace(chosen, group=""),
        "states": [
            (STATES[state], count, replace(chosen, state=state))
            for state, count in counts.items()
            if count or state == chosen.state
        ],
        "any_state": replace(chosen, state=""),
        "waiting": [row for row in rows if row.waiting],
        "fully_right": sum(row.fully_right for row in rows),
    }
    return render(request, "grading/overview.html", context)


def accept(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    chosen, split = Filter.read(request.GET), Shares.of(assignment)
    form, since, everyone = (
        CommentForm(posted(request)),
        audit_log.latest(assignment),
        rows_of(assignment),
    )
    tokens = request.POST.getlist("work")
    offers = decisions.offers(everyone, split)
    if form.is_valid():
        done = decisions.accept(request.user, offers, tokens, form.cleaned_data["comment"])
        messages.info(request, _("Works accepted: %(count)d.") % {"count": len(done)})
        if not (tokens := [token for token in tokens if token not in done]):
            return redirect(chosen.url("overview", pk))
        everyone = rows_of(assignment)
        offers = decisions.offers(everyone, split)
    ticked = {token.partition(":")[0] for token in tokens}
    stale = {t.partition(":")[0] for t in set(tokens) - {offer.token for offer in offers}}
    skipped = [row.work_status.work for row in everyone if str(row.work_status.work.pk) in stale]
    page = page_of(request, [offer for offer in offers if chosen.admits(offer.row)])
    context = {
        "assignment": assignment,
        "chosen": chosen,
        "page": page,
        "form": form,
        "since": since,
        "offers": [
            (
                offer,
                str(offer.row.work_status.work.pk) in ticked - stale
                if form.is_bound
                else not offer.doubtful,
            )
            for offer in page
        ],
        "skipped": skipped,
        "conflicts": audit_log.changes_since(skipped, request.POST.get("since", "")),
    }
    return render(request, "grading/accept.html", context)


def shares(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    current = Shares.of(assignment)
    form = SharesForm(posted(request), initial=vars(current))
    seen = request.POST.get("seen", str(current))
    if form.is_valid():
        try:
            decisions.set_shares(request.user, assignment, seen, **form.cleaned_data)
        except Refused as refusal:
            form.add_error(None, str(refusal))
            seen = str(current)
        else:
            messages.success(
                request, _("The shares are saved. Grades already given stay as they are.")
            )
            return redirect("grading:overview", pk)
    context = {"assignment": assignment, "form": form, "seen": seen}
    return render(request, "grading/shares.html", context)
