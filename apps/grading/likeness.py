"""Finding near-identical texts, whatever their numbers, case, punctuation and alphabet."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

FEWEST_WORDS = 15
"""Shorter conclusions coincide honestly."""
ALIKE = 0.7
MOST_MATCHES = 3
TEXTS_AT_ONCE = 200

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

    pairs = {key: found for key, text in texts.items() if (found := _pair_codes(text)).size}
    if len(pairs) < 2:
        return {}
    cells = np.unique(np.concatenate(list(pairs.values())), return_inverse=True)[1]
    sizes = np.array([len(one) for one in pairs.values()])
    holds = csr_array((np.ones(len(cells)), cells, np.r_[0, sizes.cumsum()]))
    keys, by_pair, found_twins = list(pairs), holds.T.tocsr(), {}
    for start in range(0, len(keys), TEXTS_AT_ONCE):
        some = slice(start, start + TEXTS_AT_ONCE)
        # Against the shorter text, so that padding a copy does not hide it.
        likeness = (holds[some] @ by_pair).toarray() / np.minimum.outer(sizes[some], sizes)
        np.fill_diagonal(likeness[:, some], 0)
        for key, row in zip(keys[some], likeness, strict=True):
            alike = np.flatnonzero(row >= ALIKE)
            if alike.size:
                nearest = alike[np.argsort(-row[alike], kind="stable")[:MOST_MATCHES]]
                found_twins[key] = [(keys[other], float(row[other])) for other in nearest]
    return found_twins


def shared_passages(text: str, other: str) -> list[tuple[str, bool]]:
    """`text` in pieces, each with whether `other` has it too."""
    chunks = re.findall(r"\S+\s*", text)
    placed = [(word, index) for index, chunk in enumerate(chunks) for word in words(chunk)]
    theirs, shared = _pairs(other), set()
    for (first, start), (second, end) in pairwise(placed):
        if (first, second) in theirs:
            shared |= {start, end}
    return [(chunk, index in shared) for index, chunk in enumerate(chunks)]


@lru_cache(maxsize=4096)
def _pair_codes(text: str) -> NDArray[np.int64]:
    """Hashes, which take a twentieth of the pairs' memory."""
    return np.array([hash(pair) for pair in _pairs(text)], np.int64)


def _pairs(text: str) -> frozenset[Pair]:
    found = words(text)
    return frozenset(pairwise(found) if len(found) >= FEWEST_WORDS else ())
