"""Finding a group's code in a title, a cell or a sheet's name."""

import re

from apps.rosters.lists.vocabulary import SIGNATURE

CODE = re.compile(
    r"(?:[^\W\d_]{1,6}(?:-[^\W\d_]{1,4})?-?\d{1,4}|\d{1,4}-?[^\W\d_]{1,5})(?:[-/.]?\w{1,4}){0,4}"
)
_SPACED = (
    r"(?!(?i:на|за|до|від|із|of|for|in|лист|list|page|курс|лаб|lab|тема|week|стор|ауд|гр|рік|team"
    r"|бали?|тест|test|quiz|task) )[^\W\d_]{2,4} "
)
SPACED_CODE = re.compile(_SPACED + r"\d{2,3}(?:[^\W\d_]{1,2}|-\d)?")
_WORD = r"(?<!\w)(?i:групп?[аиыі]|гр\.|group)(?!(?<!\.)[^\W\d])"
_AFTER_WORD = re.compile(
    _WORD + r"[\s:№#«\"“-]*((?:[А-ЯІЇЄҐA-Z]{1,5}[а-я]? (?=\d)|" + _SPACED + r"(?=\d\d\b))?"
    r"[\w./-]*\d[\w./-]*+(?:\(\w{1,3}\))?)"
    r"(?! (?i:курс|семестр|студент|осіб|н\. ?р))"
)
_BEFORE_WORD = re.compile(r"([\w./-]*\d[\w./-]*) " + _WORD)
_NAMED = re.compile(_WORD + r"[\s:«\"“]+([\w-]+)[»\"”]?")
_IN_PROSE = re.compile(r"(?<![\w-])[А-ЯІЇЄҐA-Z]{2}[^\W\d_]{0,4}-[^\W\d_]?\d{1,3}(?!\d)[\w-]*")
_PLAIN_SHEET = re.compile(
    r"(?i)(?:sheet|лист|аркуш|table|таблиц.|page|list|список|курс)-?\d+|\d.?курс"
    r"|(?:лр|лаб|lab|мкр)-?\d"
)
LONGEST_TITLE = 500


def is_code(text: str) -> bool:
    return bool(CODE.fullmatch(text) or SPACED_CODE.fullmatch(text)) and not _PLAIN_SHEET.fullmatch(
        text
    )


def group_in(title: str) -> str:
    """The one group that a title names, or nothing."""
    title = re.sub(r"(?<=\w) ?- ?(?=\d)", "-", title[:LONGEST_TITLE])
    title = re.sub(r"^(?:№|#|No\.?) (?:[зп]/п )?(?=[^\W\d])", "", title)
    if SIGNATURE.match(title):
        return ""
    if is_code(title):
        return title
    for pattern in (_AFTER_WORD, _IN_PROSE, _BEFORE_WORD):
        if codes := {code.rstrip(".-") for code in pattern.findall(title)}:
            return codes.pop() if len(codes) == 1 else ""
    named = _NAMED.fullmatch(title)
    return named[1] if named and not named[1].islower() else ""
