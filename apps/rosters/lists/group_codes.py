"""When two spellings are one group, and when one cell names several."""

import re
from collections import Counter
from collections.abc import Iterable

from apps.rosters.lists import names, titles


def group_key(code: str) -> str:
    """«ат 31» and АТ-31 in either alphabet are one group, while КН-1-11 and КН-11-1 are two."""
    pieces = re.split(r"(?<=\d)[\W_]+(?=\d)", names.tidy(code))
    return "-".join(map(names.comparable, pieces)) or code


def usual_spellings(codes: Iterable[str]) -> dict[str, str]:
    """For each code, the neatest of the spellings that its group has in the list."""
    counts = Counter(codes)

    def neatness(code: str) -> tuple[bool | int, ...]:
        latin, cyrillic = (bool(re.search(form, code, re.I)) for form in ("[a-z]", "[а-яіїєґ]"))
        return not code[:2].islower(), "-" in code, cyrillic and not latin, counts[code]

    best: dict[str, str] = {}
    for code in sorted(counts, key=neatness, reverse=True):
        best.setdefault(group_key(code), code)
    return {code: best[group_key(code)] for code in counts}


def groups_in(cell: str) -> list[str]:
    """Moodle lists all of a student's groups. Teams and subgroups give way to a group's code."""
    parts = [part.strip() for part in re.split(r"[,;|]| (?:і|та|и|and) ", cell) if part.strip()]
    if len(parts) == 1:
        halves = re.split(r" ?/ ?| ", parts[0])
        if all(titles.is_code(half) and "-" in half for half in halves):
            parts = halves
    codes = [part for part in parts if titles.is_code(part)]
    return list({group_key(code): code for code in codes or parts}.values())
