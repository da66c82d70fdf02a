"""Giving one student a retake."""

from datetime import datetime, timedelta

from django import forms
from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from apps.accounts.requests import SignedInRequest, posted
from apps.courses import extensions
from apps.courses.access import taught_work
from apps.courses.forms.fields import DeadlineField
from apps.courses.models import Work
from apps.grading import retakes
from apps.submissions import workflow
from apps.submissions.status import status_of

USUAL_TIME = timedelta(weeks=2)


class RetakeForm(forms.Form):
    """Use it with the course's time zone active."""

    deadline = DeadlineField(label=gettext_lazy("Deadline of the retake"))

    def __init__(self, data: QueryDict | None, work: Work) -> None:
        self.earliest = extensions.common_deadline(work).replace(second=0, microsecond=0)
        usual = extensions.end_of_day(work.assignment.course, USUAL_TIME)
        super().__init__(data, initial={"deadline": max(usual, self.earliest)})

    def clean_deadline(self) -> datetime:
        deadline: datetime = self.cleaned_data["deadline"]
        if deadline <= timezone.now():
            raise forms.ValidationError(_("This time has already passed."))
        if deadline < self.earliest:
            raise forms.ValidationError(_("This is earlier than the group’s deadline."))
        return deadline


def retake(request: SignedInRequest, pk: int) -> HttpResponse:
    work = taught_work(request, pk)
    course = work.assignment.course
    with timezone.override(course.zone):
        form = RetakeForm(posted(request), work)
        if form.is_valid():
            try:
                retakes.give(
                    request.user, work, seen=request.POST.get("seen", ""), **form.cleaned_data
                )
            except workflow.Refused as refusal:
                form.add_error(None, str(refusal))
            else:
                text = _("The retake is given, with variant %(number)d.")
                messages.success(request, text % {"number": work.variant_number})
                return redirect("rosters:student", work.enrolment_id)
        work_status = status_of(work)
        context = {
            "course": course,
            "work": work,
            "work_status": work_status,
            "form": form,
            "seen": workflow.fingerprint(work_status),
        }
        return render(request, "grading/retake.html", context)


@require_POST
def drop_former_grade(request: SignedInRequest, pk: int) -> HttpResponse:
    work = taught_work(request, pk)
    try:
        workflow.drop_former_grade(request.user, work, request.POST.get("seen", ""))
    except workflow.Refused as refusal:
        messages.warning(request, str(refusal))
        return redirect("grading:retake", pk)
    messages.success(request, _("The former grade no longer counts."))
    return redirect("rosters:student", work.enrolment_id)
