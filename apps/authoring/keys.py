"""The keys under which inputs, steps and charts are stored."""

import keyword
import re
import unicodedata
from collections.abc import Container
from itertools import count

from apps.formulas.tree import COLUMN, ROW
from apps.marking.inputs import Inputs

LONGEST = 30
# A form's other fields and the marker's own arguments share one namespace with the keys.
_RESERVED = {ROW, COLUMN, "true", "false", "answer", "tolerance", "inputs", "number", "note"}
_LETTERS = "абвгґдеєжзиіїйклмнопрстуфхцчшщыэюяё"
_SOUNDS = "a b v h g d e ie zh z y i i i k l m n o p r s t u f kh ts ch sh shch y e iu ia e"
_LATIN = str.maketrans(
    dict(zip(_LETTERS, _SOUNDS.split(), strict=True)) | dict.fromkeys("ьъ’'", "")
)


def is_reserved(key: str) -> bool:
    return key in _RESERVED or key.startswith("model_") or hasattr(Inputs, key) or "__" in key


def new_key(wording: str, taken: Container[str]) -> str:
    """A key that recalls a name or a title in any alphabet: λc gives lambda_c."""
    spelt = "".join(map(_spelt, unicodedata.normalize("NFKC", wording).lower().translate(_LATIN)))
    stem = re.sub(r"^[0-9_]+", "", re.sub(r"[^a-z0-9]+", "_", spelt))[:LONGEST].strip("_")
    stem = re.sub(r"^model(?:_|$)", "mdl_", stem).rstrip("_") or "value"
    candidates = (f"{stem}_{number}" if number > 1 else stem for number in count(1))
    return next(k for k in candidates if not (k in taken or is_reserved(k) or keyword.iskeyword(k)))


def _spelt(letter: str) -> str:
    name = unicodedata.name(letter, "").lower()
    if name.startswith("greek small letter "):
        return f"_{name.split()[3].replace('lamda', 'lambda')}_"
    return letter
