"""Where a printed line must not break: before a mark, inside a unit, or after its number."""

import re

UNIT = r"%|(?:[^\W\d]{1,5}|\w{1,6}/\w{1,6}|годин\w?|відмов\w?|місяц\w+|hours|months)\b"
BEFORE_UNIT = re.compile(rf"(?<=\d) (?={UNIT})|(?<=,) (?=%)")
# The look-behinds keep a run of marks or abbreviations from becoming one endless word.
BEFORE_MARK = re.compile(r"(?<=[\w)»”%,.]) (?=[–—;:!?] )|(?<=\b[^\W\d]{3}\.) (?=[а-я]{1,3}\.)")
IN_ABBREVIATION = re.compile(r"(?<=\b[^\W\d]{4}\.) (?=[а-яa-z]{1,3}\.)|(?<=\bтис\.) (?=км\b|год\b)")
# A sentence's first word of one letter, and the number of a sample or an element.
AFTER_OPENING = re.compile(r"(?<=[.!?] [АВЗІУ]) |(?<=\(вибірка) (?=\d)|(?<=\(елемент) (?=\d)")
COMPOUND_UNIT = re.compile(r"(?<![\w/])(?:\w{1,12}[\u00a0.]{1,2}){0,3}\w{1,8}\.?/\w{1,8}(?![\w/])")
LONG_WORD = re.compile(r"[^ ]{31,}")
NO_BREAK = "\N{NO-BREAK SPACE}"
MAY_BREAK = "\N{ZERO WIDTH SPACE}"


def with_firm_spaces(text: str) -> str:
    for space in (BEFORE_UNIT, BEFORE_MARK, IN_ABBREVIATION, AFTER_OPENING):
        text = space.sub(NO_BREAK, text)
    return text


def breakable(text: str) -> str:
    """A word that might not fit a line gets places to break."""
    return LONG_WORD.sub(lambda word: re.sub(r".{12}(?=.)", rf"\g<0>{MAY_BREAK}", word[0]), text)
