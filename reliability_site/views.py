from django.http import HttpResponse
from django.shortcuts import redirect

from apps.accounts.requests import SignedInRequest


def home(request: SignedInRequest) -> HttpResponse:
    return redirect("courses:list" if request.user.is_instructor else "submissions:due")
