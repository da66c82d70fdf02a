"""What is shown in place of a page that needs the key of a `BrokenTask`."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin


class UnusableTask(Exception):
    """Its argument is the task's title."""


class UnusableTaskMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, UnusableTask):
            return None
        return render(request, "authoring/unusable.html", {"title": error.args[0]}, status=409)
