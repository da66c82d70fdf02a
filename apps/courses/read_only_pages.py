"""Switches off, on any page of an archived course, the controls whose use would be refused."""

import re
from collections.abc import Callable

# The templates write these tags with quoted attributes, and escape whatever users have typed.
_ATTRIBUTES = r"""(?:[^>"']|"[^"]*"|'[^']*')*"""
FORM = re.compile(rf"(<form\b{_ATTRIBUTES}>)(.*?</form>)", re.DOTALL)
CONTROL = re.compile(rf"<(input|select|textarea|button)\b({_ATTRIBUTES})>")
ACTION = re.compile(r'\saction="([^"?#]*)')
LEFT_ALONE = re.compile(r'\stype="(hidden|button)"')


def read_only(html: str, path: str, is_refused: Callable[[str], bool]) -> str:
    """`path` is the page's own, and `is_refused` judges a post to an address."""

    def form(found: re.Match[str]) -> str:
        tag, inside = found.groups()
        action = ACTION.search(tag)
        if 'method="post"' not in tag or not is_refused(action and action[1] or path):
            return found[0]
        return f"<form data-read-only{tag.removeprefix('<form')}{CONTROL.sub(_disabled, inside)}"

    return FORM.sub(form, html)


def _disabled(control: re.Match[str]) -> str:
    return control[0] if LEFT_ALONE.search(control[2]) else f"<{control[1]}{control[2]} disabled>"
