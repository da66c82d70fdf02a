"""The page from which platforms fetch this site's public keys."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from apps.lti.keys import public_jwk, published_keys


@login_not_required
@require_safe
@never_cache  # A platform that meets a new key asks again at once.
def key_set(request: HttpRequest) -> JsonResponse:
    return JsonResponse({"keys": [public_jwk(key) for key in published_keys()]})
