"""Finding near-identical texts, whatever their numbers, case, punctuation and alphabet."""

import re
import unicodedata
import zlib
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

FEWEST_WORDS = 15
"""Shorter conclusions coincide honestly."""
ALIKE = 0.7
MOST_MATCHES = 3
BOX, WHOLE = 1, 2
"""A box meets every box, and a work's boxes together meet the other's. A single text is both."""
SIEVE = 2**18
CODE = np.dtype("<u4")

_LOOK_ALIKES = str.maketrans("abcehikmoptxyїёαεικορτυχ", "авсенікмортхуіеаеікортух")
_NUMBER = re.compile(r"\d[eе][-+−]?\d|\d")
_UNSEEN = re.compile("['’ʼ`\u00ad\u0300-\u036f\u200b-\u200f\u2060\ufeff]")
_WORD = re.compile(r"[^\W_]+")

Pair = tuple[str, str]


def words(text: str) -> list[str]:
    plain = _UNSEEN.sub("", unicodedata.normalize("NFKC", text).casefold())
    return _WORD.findall(_NUMBER.sub(" ", plain).translate(_LOOK_ALIKES))


class Print(NamedTuple):
    """A work's texts, reduced to what comparing them needs."""

    layout: bytes
    """For each text, how many word pairs it has, and its kind."""
    codes: bytes
    """The pairs' checksums, text after text."""


def print_of(boxes: Sequence[str]) -> Print:
    texts = [(text, BOX) for text in boxes] if len(boxes) > 1 else []
    texts.append(("\n".join(boxes), WHOLE if texts else BOX | WHOLE))
    coded = [(codes, kind) for text, kind in texts if (codes := _pair_codes(text))]
    return Print(
        np.array([(len(codes), kind) for codes, kind in coded], CODE).tobytes(),
        np.array([code for codes, _kind in coded for code in codes], CODE).tobytes(),
    )


def alike(prints: Mapping[int, Print], keys: Sequence[int]) -> Iterator[tuple[int, dict[int, int]]]:
    """For each of `keys`, the others that it resembles, with their closest texts' per cent."""
    layouts, all_codes = zip(*prints.values(), strict=True)
    sizes, kinds = _numbers(b"".join(layouts)).astype(int).reshape(-1, 2).T
    owners = np.repeat(list(prints), [len(one) // (2 * CODE.itemsize) for one in layouts])
    codes, ends = _numbers(b"".join(all_codes)), sizes.cumsum()
    # The sieve drops most of the class's pairs in one pass, and the rest are sorted for looking up.
    sieve = np.zeros(SIEVE, bool)
    sieve[_numbers(b"".join(prints[key].codes for key in keys)) % SIEVE] = True
    passed = np.flatnonzero(sieve.take(codes & (SIEVE - 1)))
    holders = np.repeat(np.arange(len(sizes), dtype=CODE), sizes)[passed]
    packed = np.sort(codes[passed].astype(np.uint64) << 32 | holders)
    kept, holders = (packed >> 32).astype(CODE), packed.astype(CODE)
    for key in keys:
        best = np.zeros(len(sizes), int)
        for text in np.flatnonzero(owners == key):
            own = codes[ends[text] - sizes[text] : ends[text]]
            spans = map(slice, kept.searchsorted(own), kept.searchsorted(own, side="right"))
            shared = np.bincount(np.concatenate([holders[s] for s in spans]), minlength=len(sizes))
            # Against the shorter text, so that padding a copy does not hide it.
            percents = 100 * shared // np.minimum(sizes, sizes[text])
            best = np.maximum(best, percents * (kinds & kinds[text] > 0))
        found = np.flatnonzero((best >= round(100 * ALIKE)) & (owners != key))
        found = found[np.argsort(best[found])]
        yield key, dict(zip(owners[found].tolist(), best[found].tolist(), strict=True))


def nearest(percents: Mapping[int, int]) -> dict[int, int]:
    return dict(sorted(percents.items(), key=lambda one: (-one[1], one[0]))[:MOST_MATCHES])


def percent_shared(text: str, other: str) -> int:
    """As `alike` counts it; 0 where they are not alike."""
    own, theirs = _pairs(text), _pairs(other)
    percent = 100 * len(own & theirs) // (min(len(own), len(theirs)) or 1)
    return percent if percent >= round(100 * ALIKE) else 0


def shared_passages(text: str, other: str) -> list[tuple[str, bool]]:
    """`text` in pieces, each with whether `other` has it too."""
    chunks = re.findall(r"\S+\s*", text)
    placed = [(word, index) for index, chunk in enumerate(chunks) for word in words(chunk)]
    theirs, shared = _pairs(other), set()
    for (first, start), (second, end) in pairwise(placed):
        if (first, second) in theirs:
            shared |= {start, end}
    return [(chunk, index in shared) for index, chunk in enumerate(chunks)]


def _pair_codes(text: str) -> list[int]:
    return sorted({zlib.crc32(" ".join(pair).encode()) for pair in _pairs(text)})


def _numbers(packed: bytes) -> NDArray[np.uint32]:
    return np.frombuffer(packed, CODE)


def _pairs(text: str) -> frozenset[Pair]:
    found = words(text)
    return frozenset(pairwise(found) if len(found) >= FEWEST_WORDS else ())
