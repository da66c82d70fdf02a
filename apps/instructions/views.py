from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from apps.accounts.requests import SignedInRequest, posted
from apps.courses.access import own_works, taught_assignment
from apps.courses.forms.guard import in_turn
from apps.instructions.file_names import content_type
from apps.instructions.forms import InstructionsForm
from apps.instructions.models import Attachment


def edit(request: SignedInRequest, pk: int) -> HttpResponse:
    # Read before the turn is taken, so that a slow upload holds no lock.
    return _edit(request, pk, request.FILES)


@in_turn
def _edit(request: SignedInRequest, pk: int, files: object) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    data = posted(request)
    form = InstructionsForm(data, None if data is None else files, assignment=assignment)
    if form.is_valid():
        form.save(request.user)
        messages.success(request, _("The instructions and files are saved."))
        return redirect("instructions:edit", pk)
    context = {"assignment": assignment, "form": form, "ticked": request.POST.getlist("remove")}
    return render(request, "instructions/edit.html", context)


@never_cache
@require_safe
def download(request: SignedInRequest, pk: int, file_pk: int) -> HttpResponse:
    if not own_works(request).filter(assignment=pk).exists():
        taught_assignment(request, pk)
    file = get_object_or_404(Attachment, pk=file_pk, assignment=pk)
    headers = {
        "Content-Disposition": content_disposition_header(True, file.name),
        "X-Content-Type-Options": "nosniff",
        "Content-Security-Policy": "default-src 'none'; sandbox",
    }
    return HttpResponse(bytes(file.content), content_type(file.name), headers=headers)
