"""Pieces of a page that are the same for many students, rendered once."""

from collections.abc import Hashable
from functools import lru_cache

from django.conf import settings
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import get_language


def fragment(template: str, **values: Hashable) -> SafeString:
    """A template rendered once and cached. It sees only `values`, so no viewer's data leaks.

    They must never change: steps, tasks, verdicts, numbers and the project's own texts.
    """
    render = _rendered.__wrapped__ if settings.DEBUG else _rendered
    return render(template, get_language(), tuple(values.items()))


@lru_cache(maxsize=4096)
def _rendered(
    template: str, _language: str, values: tuple[tuple[str, Hashable], ...]
) -> SafeString:
    return render_to_string(template, dict(values))
