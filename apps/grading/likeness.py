"""Finding near-identical texts, whatever their numbers, case, punctuation and alphabet."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from itertools import pairwise

import numpy as np

FEWEST_WORDS = 15
"""Shorter conclusions coincide honestly."""
ALIKE = 0.7
MOST_MATCHES = 3

_LOOK_ALIKES = str.maketrans("abcehikmoptxyїёαεικορτυχ", "авсенікмортхуіеаеікортух")
_NUMBER = re.compile(r"\d[eе][-+−]?\d|\d")
_UNSEEN = re.compile("['’ʼ`\u00ad\u0300-\u036f\u200b-\u200f\u2060\ufeff]")
_WORD = re.compile(r"[^\W_]+")

Pair = tuple[str, str]


def words(text: str) -> list[str]:
    plain = _UNSEEN.sub("", unicodedata.normalize("NFKC", text).casefold())
    return _WORD.findall(_NUMBER.sub(" ", plain).translate(_LOOK_ALIKES))


def closest(texts: Mapping[int, str]) -> dict[int, list[tuple[int, float]]]:
    """For each text that has near twins, the closest few and the share of word pairs in common."""
    from scipy.sparse import csr_array

    pairs = {key: found for key, text in texts.items() if (found := _pairs(text))}
    if len(pairs) < 2:
        return {}
    columns: dict[Pair, int] = {}
    cells = [columns.setdefault(pair, len(columns)) for one in pairs.values() for pair in one]
    sizes = np.array([len(one) for one in pairs.values()])
    holds = csr_array((np.ones(len(cells)), cells, np.r_[0, sizes.cumsum()]))
    # Against the shorter text, so that padding a copy does not hide it.
    likeness = (holds @ holds.T).toarray() / np.minimum.outer(sizes, sizes)
    np.fill_diagonal(likeness, 0)
    keys = list(pairs)
    return {
        key: [
            (keys[other], float(row[other]))
            for other in np.argsort(-row, kind="stable")[:MOST_MATCHES]
            if row[other] >= ALIKE
        ]
        for key, row in zip(keys, likeness, strict=True)
        if row.max() >= ALIKE
    }


def shared_passages(text: str, other: str) -> list[tuple[str, bool]]:
    """`text` in pieces, each with whether `other` has it too."""
    chunks = re.findall(r"\S+\s*", text)
    placed = [(word, index) for index, chunk in enumerate(chunks) for word in words(chunk)]
    theirs, shared = _pairs(other), set()
    for (first, start), (second, end) in pairwise(placed):
        if (first, second) in theirs:
            shared |= {start, end}
    return [(chunk, index in shared) for index, chunk in enumerate(chunks)]


@lru_cache(maxsize=512)
def _pairs(text: str) -> frozenset[Pair]:
    found = words(text)
    return frozenset(pairwise(found) if len(found) >= FEWEST_WORDS else ())
