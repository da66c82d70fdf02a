from django.http import Http404, HttpRequest, QueryDict

from apps.accounts.models import User


class SignedInRequest(HttpRequest):
    """What a view receives once LoginRequiredMiddleware has let the request through."""

    user: User


def require_administrator(request: SignedInRequest) -> None:
    if not request.user.is_superuser:
        raise Http404


def posted(request: HttpRequest) -> QueryDict | None:
    """The data to bind a form to. Unlike `request.POST or None`, an empty form still counts."""
    return request.POST if request.method == "POST" else None
