from urllib.parse import urlsplit

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.cache import add_never_cache_headers
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from apps.accounts.links import absolute_url
from apps.accounts.requests import SignedInRequest
from apps.courses import access
from apps.courses.models import Group
from apps.rosters import account_rights, slips


@require_POST
def group_slips(request: SignedInRequest, pk: int) -> HttpResponse:
    group = access.taught_group(request, pk)
    enrolments = group.enrolments.filter(archived=False).select_related("student")
    return slips_page(request, group, slips.issue_within_reach(request.user, enrolments))


@require_POST
def student_slip(request: SignedInRequest, pk: int) -> HttpResponse:
    enrolment = access.taught_enrolment(request, pk)
    if not account_rights.may_change(request.user, enrolment.student):
        messages.warning(request, account_rights.whom_to_ask())
        return redirect("rosters:group", enrolment.group_id)
    return slips_page(request, enrolment.group, slips.reset_password(request.user, enrolment))


def slips_page(
    request: HttpRequest, group: Group, printed: list[slips.PrintedSlip]
) -> HttpResponse:
    """The answer to a POST, with no redirect, so that the codes are never stored."""
    if not printed:
        messages.info(request, _("There are no new slips to print."))
        return redirect("rosters:group", group.pk)
    address = absolute_url(request, reverse("rosters:code"))
    context = {
        "course": group.course,
        "group": group,
        "slips": [(slip, qr_code(f"{address}{slip.code}/")) for slip in printed],
        "address": address,
        "is_local": urlsplit(address).netloc.startswith(("localhost", "127.", "[::1]")),
    }
    response = render(request, "rosters/slips.html", context)
    add_never_cache_headers(response)
    return response


def qr_code(address: str) -> SafeString:
    import segno

    # The mask is fixed: choosing the best of the eight would take most of the time.
    return mark_safe(segno.make_qr(address, error="m", mask=2).svg_inline(omitsize=True, border=2))
