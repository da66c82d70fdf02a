"""An instructor's list of an assignment's works, and the review of one."""

from collections import Counter

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from apps.accounts.requests import SignedInRequest, posted
from apps.courses.access import taught_assignment, taught_work
from apps.submissions import progress, workflow
from apps.submissions.forms import CheckForm
from apps.submissions.models import Submission
from apps.submissions.reviewing import review_sheet
from apps.submissions.standing import standing_of, standings_of


def overview(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    standings = standings_of(
        assignment.works.filter(enrolment__archived=False)
        .select_related("enrolment__student", "enrolment__group")
        .order_by("enrolment__group__code", "enrolment__number", "pk")
    )
    context = {
        "assignment": assignment,
        "standings": standings,
        "counts": Counter(map(progress.state, standings)).most_common(),
        "waiting": [s for s in standings if s.submission.status == Submission.Status.HANDED_IN],
    }
    return render(request, "submissions/overview.html", context)


def review(request: SignedInRequest, pk: int) -> HttpResponse:
    work = taught_work(request, pk)
    form = CheckForm(posted(request))
    if form.is_valid():
        try:
            workflow.check(request.user, work, **form.cleaned_data)
        except workflow.Refused as refusal:
            form.add_error(None, str(refusal))
        else:
            grade = form.cleaned_data["grade"]
            text = _("%(student)s: returned.") if grade is None else _("%(student)s: graded %(n)d.")
            messages.success(request, text % {"student": work.enrolment.student, "n": grade})
            return redirect("submissions:overview", work.assignment_id)
    standing = standing_of(work)
    submission = standing.submission
    suggested = None if standing.score is None else progress.points(standing.score)
    if submission.graded:
        form.initial = {"grade": submission.grade, "comment": submission.comment}
    else:
        form.initial = {"grade": suggested}
    context = {
        "standing": standing,
        "reviews": [review_sheet(one) for one in standing.sheets],
        "form": form,
        "seen": workflow.fingerprint(standing),
        "suggested": suggested,
    }
    return render(request, "submissions/review.html", context)
