"""Grading one step, or the conclusions, down a list of works."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Exists, OuterRef
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from apps.accounts.requests import SignedInRequest, posted
from apps.courses.access import taught_assignment
from apps.grading import audit_log, flags
from apps.grading.across import Line, lines_of, subjects
from apps.grading.forms import UsualReasonForm
from apps.grading.models import Shares
from apps.grading.queue import NOT_STARTED, STATES, Filter, ids_in, rows_by_id

PAGE_SIZE = 40


def across_page(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    since, shares = audit_log.latest(assignment), Shares.of(assignment)
    chosen, offered = Filter.read(request.GET), subjects(assignment)
    subject = offered.get(request.GET.get("what", "conclusions"))
    if subject is None:
        raise Http404
    unsearched = flags.catch_up(assignment)
    works = subject.among(chosen.works(assignment)).values_list("pk", flat=True)
    page = Paginator(works, PAGE_SIZE).get_page(chosen.page)
    form = UsualReasonForm(posted(request))
    # A sent page is answered with its own works, whatever has become of the list.
    ids = ids_in(request.POST.getlist("work"))[:PAGE_SIZE] if form.is_bound else list(page)

    def read() -> list[Line]:
        return lines_of(rows_by_id(assignment, ids, unsearched), subject, shares)

    lines, unsaved = read(), {}
    if form.is_bound:
        usual = form.cleaned_data["reason"] if form.is_valid() else ""
        saved = sum(line.save(request.user, request.POST, usual) for line in lines)
        messages.info(request, _("Works whose marks were saved: %(count)d.") % {"count": saved})
        unsaved = {line.work.pk: line for line in lines if line.form.is_bound}
        if not unsaved:
            return redirect(request.get_full_path())
        lines = [unsaved.get(line.work.pk, line) for line in read()]
    moved = [line.work for line in unsaved.values() if line.refusal]
    listed = assignment.works.filter(enrolment__group=OuterRef("pk")).counted()
    context = {
        "assignment": assignment,
        "chosen": chosen,
        "subject": subject,
        "subjects": offered.values(),
        "groups": assignment.course.groups.filter(Exists(listed)),
        "states": {state: label for state, label in STATES.items() if state != NOT_STARTED},
        "page": page,
        "lines": lines,
        "form": form,
        "since": since,
        "unsaved": unsaved.values(),
        "conflicts": audit_log.changes_since(moved, request.POST.get("since", "")),
    }
    return render(request, "grading/across.html", context)
