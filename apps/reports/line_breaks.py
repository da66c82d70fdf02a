"""Where a printed line must not break: before a mark, inside a unit, or after its number."""

import re

# Most of a report's HTML is outlines, which this passes over many times faster than .*? does.
TO_SVG_END = r"[^<]*+(?:<(?!/svg>)[^<]*+)*+</svg>"
FORMULA = rf'<svg class="formula {TO_SVG_END}|<span class="formula-text">.*?</span>'
# Texts are escaped, so every < opens a tag.
MARKUP = re.compile(rf"(<svg {TO_SVG_END}|<title>.*?</title>|<[^>]*>)", re.DOTALL)
UNIT = r"%|(?:[^\W\d]{1,5}|\w{1,6}/\w{1,6}|годин\w?|місяц\w+|hours|months)\b"
BEFORE_UNIT = re.compile(rf"(?<=\d) (?={UNIT})")
# The look-behinds keep a run of marks or abbreviations from becoming one endless word.
BEFORE_MARK = re.compile(r"(?<=[\w)»”%,.]) (?=[–—;:!?] )|(?<=\b[^\W\d]{3}\.) (?=[а-я]{1,3}\.)")
IN_ABBREVIATION = re.compile(r"(?<=\b[^\W\d]{4}\.) (?=[а-яa-z]{1,3}\.)")
AFTER_FORMULA = re.compile(rf"(</s(?:vg|up|pan)>) (?=[–—;:] |{UNIT})")
COMPOUND_UNIT = re.compile(r"(?<![\w/])(?:\w{1,12}[\u00a0.]{1,2}){0,3}\w{1,8}\.?/\w{1,8}(?![\w/])")
WITH_MARKS = re.compile(rf"([(«“]?)({FORMULA})([^ \n<&\u200b]{{0,20}})|<svg {TO_SVG_END}")
NO_BREAK = "\N{NO-BREAK SPACE}"


def kept_together(html: str) -> str:
    parts = MARKUP.split(AFTER_FORMULA.sub(rf"\1{NO_BREAK}", html))
    parts[::2] = [_text(part) if " " in part or "/" in part else part for part in parts[::2]]
    return WITH_MARKS.sub(lambda one: _whole(one) if one[1] or one[3] else one[0], "".join(parts))


def _text(text: str) -> str:
    for space in (BEFORE_UNIT, BEFORE_MARK, IN_ABBREVIATION):
        text = space.sub(NO_BREAK, text)
    return COMPOUND_UNIT.sub(_whole, text) if "/" in text else text


def _whole(found: re.Match[str]) -> str:
    return f'<span class="whole">{found[0]}</span>'
