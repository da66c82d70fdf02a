from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from apps.accounts.requests import SignedInRequest, posted
from apps.courses import access
from apps.variants import generation, sets
from apps.variants.forms.sets import GenerateForm, HandOutForm, SparingForm


def generate(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = access.taught_assignment(request, pk)
    if not generation.can_draw(assignment):
        messages.error(request, _("Variants of this task cannot be generated."))
        return redirect("variants:list", pk)
    form = GenerateForm(posted(request), assignment=assignment)
    if not form.is_valid():
        return render(request, "variants/generate.html", {"assignment": assignment, "form": form})
    chosen, user = form.cleaned_data, request.user
    if chosen["purpose"] == "each":
        dealt = sets.generate_for_each(
            user, assignment, chosen["generator_options"], everyone=chosen["everyone"]
        )
        return _tell(request, pk, dealt)
    numbers = sets.generate_more(user, assignment, chosen["count"], chosen["generator_options"])
    span = "–".join(map(str, sorted({numbers[0], numbers[-1]})))
    message = _("New variants: %(numbers)s. Give them out on the “Students’ variants” tab.")
    messages.success(request, message % {"numbers": span})
    return redirect("variants:list", pk)


def restore(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = access.taught_assignment(request, pk)
    if not all(part.task.variants for part in assignment.parts.all()):
        messages.error(request, _("This task has no printed set."))
        return redirect("variants:list", pk)
    form = SparingForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "variants/restore.html", {"assignment": assignment, "form": form})
    dealt = sets.restore_printed(request.user, assignment, everyone=form.cleaned_data["everyone"])
    messages.success(request, _("The printed set is back."))
    return _tell(request, pk, dealt)


def hand_out(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = access.taught_assignment(request, pk)
    form = HandOutForm(posted(request), initial={"order": assignment.hand_out})
    if not form.is_valid():
        return render(request, "variants/hand_out.html", {"assignment": assignment, "form": form})
    chosen = form.cleaned_data
    dealt = sets.hand_out(request.user, assignment, chosen["order"], everyone=chosen["everyone"])
    return _tell(request, pk, dealt)


@require_POST
def remove_unused(request: SignedInRequest, pk: int) -> HttpResponse:
    if count := sets.remove_unused(request.user, access.taught_assignment(request, pk)):
        messages.success(request, _("Variants removed: %(count)d.") % {"count": count})
    else:
        messages.info(request, _("No variant has been changed."))
    return redirect("variants:list", pk)


def _tell(request: SignedInRequest, pk: int, dealt: sets.Dealt) -> HttpResponse:
    if count := dealt.changed:
        message = ngettext(
            "%(count)d student has a new variant.", "%(count)d students have new variants.", count
        )
        messages.success(request, message % {"count": count})
    else:
        messages.info(request, _("Every student has the same variant as before."))
    if dealt.spared:
        message = ngettext(
            "%(count)d student has already opened the work and keeps their variant.",
            "%(count)d students have already opened the work and keep their variants.",
            dealt.spared,
        )
        messages.info(request, message % {"count": dealt.spared})
    return redirect("variants:given", pk)
