"""A person's name: tidying it, and telling its parts apart."""

import re
import unicodedata
from typing import NamedTuple

from django.utils.translation import gettext as _

from apps.rosters.lists.vocabulary import ALSO_SURNAMES, GIVEN_NAMES

LONGEST_NAME = 150
MOST_WORDS = 6
MARKS = str.maketrans(
    dict.fromkeys("'`ʼ‘´ʹ′‛ʻ＇", "’")
    | dict.fromkeys("‐‑‒–—−", "-")
    | dict.fromkeys("\ufeff\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\xad\u0301", "")
)
LOOKALIKES = str.maketrans("aceiïopxyABCEHIÏKMOPTX", "асеіїорхуАВСЕНІЇКМОРТХ")
WORD = re.compile(r"[^\W\d_]+(?:[-’][^\W\d_]+)*’?\.?")
PATRONYMIC = re.compile(
    r".{2,}(?:[оеєь]вич|[іїое]вна|[иі]чна|[oe]v[yi]t?ch|[iyoe]vna)"
    r"|.+[- ](?:огл[иыі]|[кг][иыі]з[иыі])"
    r"|ілліч|ильич|лукич|кузьмич|фомич|хомич|савич|illich",
    re.IGNORECASE,
)
SURNAME = re.compile(r".{2,}(?:нко|[чю]к|чук|[сц]ьк(?:ий|а)|[оеє]ва?|nko|[hi]uk|sk(?:yi|a)|ova?)")
SUFFIXES = {"огли", "оглы", "оглу", "кизи", "кызы", "гизи", "ogly", "oglu", "kyzy"}
PARTICLES = {"де", "да", "ді", "дер", "фон", "аль", "ель", "ал", "ібн"} | {
    *("de", "da", "di", "del", "dos", "la", "der", "van", "von", "al", "el", "bin")
}


class Name(NamedTuple):
    last: str
    first: str
    patronymic: str = ""


class NotAName(ValueError):
    """Its message ends a sentence that names the row."""


def tidy(text: str) -> str:
    text = unicodedata.normalize("NFC", text).translate(MARKS)
    return re.sub(r'(?<=[бпвмфрБПВМФР])(?:["”*]|’’)(?=[яюєїЯЮЄЇ])', "’", " ".join(text.split()))


def comparable(text: str) -> str:
    """The same for two spellings that differ in case, apostrophes, spaces or keyboard layout."""
    return re.sub(r"[\W_]", "", tidy(text).upper().translate(LOOKALIKES)).casefold()


def words_of(text: str) -> list[str]:
    text = re.sub(r"(?<=\w) ?- ?(?=\w)", "-", re.sub("[,;]", " ", text))
    # "О.І." is two initials.
    words = [word for word in re.sub(r"\.(?=\w)", ". ", text).split() if word.strip("-.")]
    words = [word.rstrip(".") if len(word) > 3 else word for word in words]
    if not all(WORD.fullmatch(word) for word in words):
        raise NotAName(_("a name may have only letters, hyphens and apostrophes."))
    if len(words) > MOST_WORDS or len(text) > LONGEST_NAME:
        raise _too_long()
    return [_spelled(word) for word in words]


def from_parts(last: str, first: str, patronymic: str) -> Name:
    """From columns of their own. Moodle keeps the patronymic with the given name."""
    surname, given, father = words_of(last), words_of(first), words_of(patronymic)
    if not given:
        return from_words(surname + father, given_first=False)
    if not surname:
        raise _incomplete()
    if not father and (is_patronymic(given[-1]) or is_initial(given[-1])) and len(given) > 1:
        father = [given.pop()]
    return Name(" ".join(surname), " ".join(given), " ".join(father))


def exchanged(last: str, first: str) -> bool | None:
    """Whether the columns of surname and given name hold each other's words. None if they may."""
    surname, given = words_of(last), words_of(first)
    if len(given) != 1 or not surname or given[0].casefold() in GIVEN_NAMES or is_initial(given[0]):
        return False
    if len(surname) == 2 and is_patronymic(surname[1]):
        return True if surname[0].casefold() in GIVEN_NAMES else None
    hint = order_hint([surname[0], given[0]])
    is_only_given = surname[0].casefold() in GIVEN_NAMES - ALSO_SURNAMES and len(surname) == 1
    return True if hint > 1 or is_only_given else None if hint > 0 else False


def from_words(words: list[str], given_first: bool | None) -> Name:
    """`given_first` is None where the list does not say in which order names are written."""
    words = _joined(words)
    if len(words) < 2 or all(map(is_initial, words)):
        raise _incomplete()
    if any(map(is_patronymic, words[2:-1])):
        raise _too_long()
    if _starts_with_given(words, given_first):
        words = [words[-1], *words[:-1]]
    father = ""
    if len(words) > 2 and words[-1].casefold() not in GIVEN_NAMES:
        father = words.pop()
    start = next((n for n in range(1, len(words)) if words[n].casefold() in GIVEN_NAMES), 1)
    return Name(" ".join(words[:start]), " ".join(words[start:]), father)


def order_hint(words: list[str]) -> int:
    """Positive if the words look like “Olena Kovalenko”, negative for “Kovalenko Olena”."""
    if len(words) < 2:
        return 0
    first, second = (
        (word in GIVEN_NAMES) - bool(SURNAME.fullmatch(word) and word not in GIVEN_NAMES)
        for word in (words[0].casefold(), words[1].casefold())
    )
    return first - second


def is_patronymic(word: str) -> bool:
    return bool(PATRONYMIC.fullmatch(word))


def is_initial(word: str) -> bool:
    return len(word) == 1 or (len(word) <= 3 and word.endswith("."))


def _starts_with_given(words: list[str], given_first: bool | None) -> bool:
    if is_initial(words[0]) or is_initial(words[-1]):
        return not is_initial(words[-1])
    if len(words) == 3 and is_patronymic(words[1]):
        return not is_patronymic(words[2]) or words[0].casefold() in GIVEN_NAMES
    if len(words) > 2 and is_patronymic(words[-1]):
        return bool(given_first) and words[0].casefold() in GIVEN_NAMES
    return bool(given_first)


def _joined(words: list[str]) -> list[str]:
    """“де Сілва” and “Мамед огли” are one part of a name each."""
    words = list(words)
    if len(words) > 3 and words[-1].casefold() in SUFFIXES:
        words[-2:] = [" ".join(words[-2:])]
    while len(words) > 2 and words[0].split()[-1].casefold() in PARTICLES:
        words[:2] = [" ".join(words[:2])]
    return words


def _spelled(word: str) -> str:
    if re.search("[а-яіїєґ]", word, re.IGNORECASE):
        word = word.translate(LOOKALIKES)
    if word.lower() in SUFFIXES:
        return word.lower()
    if word in PARTICLES or not (word.isupper() or word.islower()):
        return word
    pieces = word.lower().split("-")
    word = "-".join(piece if piece in SUFFIXES else piece.capitalize() for piece in pieces)
    return re.sub(r"^[OD]’[a-z]", lambda hit: hit[0].upper(), word)


def _incomplete() -> NotAName:
    return NotAName(_("give both the surname and the given name."))


def _too_long() -> NotAName:
    return NotAName(_("this is too long for a name. Put each student on a line of their own."))
