"""The rules of `apps.reports.line_breaks`, applied to finished HTML."""

import re

from apps.reports.line_breaks import COMPOUND_UNIT, NO_BREAK, UNIT, with_firm_spaces

# Most of a report's HTML is outlines, which this passes over many times faster than .*? does.
# An atomic group, since a possessive one matches wrongly in Python 3.11.2, which Debian 12 has.
TO_SVG_END = r"[^<]*+(?>(?:<(?!/svg>)[^<]*+)*)</svg>"
FORMULA = rf'<svg class="formula {TO_SVG_END}|<span class="formula-text">.*?</span>'
# Texts are escaped, so every < opens a tag.
MARKUP = re.compile(rf"(<svg {TO_SVG_END}|<title>.*?</title>|<[^>]*>)", re.DOTALL)
AFTER_FORMULA = re.compile(rf"(</s(?:vg|up|pan)>) (?=[–—;:] |{UNIT})")
WITH_MARKS = re.compile(rf"([(«“]?)({FORMULA})([^ \n<&\u200b]{{0,20}})|<svg {TO_SVG_END}")


def kept_together(html: str) -> str:
    parts = MARKUP.split(AFTER_FORMULA.sub(rf"\1{NO_BREAK}", html))
    parts[::2] = [COMPOUND_UNIT.sub(_whole, with_firm_spaces(part)) for part in parts[::2]]
    return WITH_MARKS.sub(lambda one: _whole(one) if one[1] or one[3] else one[0], "".join(parts))


def _whole(found: re.Match[str]) -> str:
    return f'<span class="whole">{found[0]}</span>'
