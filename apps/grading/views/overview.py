"""An assignment's works together: the queue, accepting many at once, and the grade's shares."""

from dataclasses import replace

from django.contrib import messages
from django.db.models import Exists, OuterRef
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from apps.accounts.requests import SignedInRequest, posted
from apps.courses.access import taught_assignment
from apps.courses.forms.guard import in_turn
from apps.courses.pagination import page_of
from apps.grading import audit_log, decisions, flags
from apps.grading.forms import CommentForm, SharesForm
from apps.grading.models import Shares
from apps.grading.queue import STATES, WAITING, Filter, Row, fully_right, ids_in, rows_by_id
from apps.submissions.models import Submission
from apps.submissions.workflow import Refused


def overview(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    chosen, unsearched = Filter.read(request.GET), flags.catch_up(assignment)
    works, counts, anew = chosen.works(assignment), chosen.tally(assignment), chosen.unpaged
    page = page_of(request, works.values_list("pk", flat=True))
    listed = assignment.works.filter(enrolment__group=OuterRef("pk")).counted()
    groups = list(assignment.course.groups.filter(Exists(listed)))
    waiting = works.filter(WAITING).values_list("pk", flat=True)
    rows = rows_by_id(assignment, page, unsearched)
    leads = rows and rows[0].waiting and not page.has_previous()
    context = {
        "assignment": assignment,
        "chosen": chosen,
        "anyone": bool(groups),
        "rows": rows,
        "page": page,
        "unsearched": len(unsearched),
        "groups": [(group, replace(anew, group=str(group.pk))) for group in groups],
        "any_group": replace(anew, group=""),
        "states": [
            (STATES[state], counts[state], replace(anew, state=state))
            for state in STATES
            if counts[state] or state == chosen.state
        ],
        "any_state": replace(anew, state=""),
        "waiting": waiting.count() if chosen.state else counts[Submission.Status.HANDED_IN],
        "first_waiting": rows[0].work_status.work.pk if leads else waiting.first(),
        "fully_right": fully_right(works).count(),
    }
    return render(request, "grading/overview.html", context)


def accept(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    chosen, split = Filter.read(request.GET), Shares.of(assignment)
    form, since = CommentForm(posted(request)), audit_log.latest(assignment)
    tokens, unsearched = request.POST.getlist("work"), flags.catch_up(assignment)

    def named() -> list[Row]:
        return rows_by_id(assignment, ids_in(token.partition(":")[0] for token in tokens))

    if form.is_valid():
        offers = decisions.offers(named(), split)
        done = decisions.accept(request.user, offers, tokens, form.cleaned_data["comment"])
        messages.info(request, _("Works accepted: %(count)d.") % {"count": len(done)})
        if not (tokens := [token for token in tokens if token not in done]):
            return redirect(chosen.unpaged.url("overview", pk))
    ticked, sent = {token.partition(":")[0] for token in tokens}, named()
    standing = {offer.token for offer in decisions.offers(sent, split)}
    stale = {token.partition(":")[0] for token in set(tokens) - standing}
    skipped = [row.work_status.work for row in sent if str(row.work_status.work.pk) in stale]
    page = page_of(request, fully_right(chosen.works(assignment)).values_list("pk", flat=True))
    context = {
        "assignment": assignment,
        "chosen": chosen.unpaged,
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
            for offer in decisions.offers(rows_by_id(assignment, page, unsearched), split)
        ],
        "skipped": skipped,
        "conflicts": audit_log.changes_since(skipped, request.POST.get("since", "")),
    }
    return render(request, "grading/accept.html", context)


@in_turn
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
        else:
            messages.success(
                request, _("The shares are saved. Grades already given stay as they are.")
            )
            return redirect("grading:overview", pk)
    context = {"assignment": assignment, "form": form}
    return render(request, "grading/shares.html", context)
