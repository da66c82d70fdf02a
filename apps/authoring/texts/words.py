"""An author's text in the reader's language."""

from collections.abc import Mapping

from django.utils.translation import get_language

from apps.authoring.definition import Language


def own_language() -> Language:
    return "en" if (get_language() or "").startswith("en") else "uk"


def in_own_language(words: Mapping[Language, str]) -> str:
    """Or else in the other one."""
    return words.get(own_language()) or next(filter(None, words.values()), "")
