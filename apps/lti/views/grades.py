from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from apps.accounts.requests import SignedInRequest
from apps.courses import access
from apps.lti.grades import deliveries
from apps.lti.models import CourseLink


@require_POST
def send_again(request: SignedInRequest, pk: int) -> HttpResponse:
    course = access.taught_course(request, pk)
    deliveries.send_again(get_object_or_404(CourseLink, course=course))
    messages.success(request, _("All grades and comments will be sent again."))
    return redirect("gradebook:book" if "from_book" in request.POST else "lti:course", pk)
