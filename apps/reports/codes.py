"""The short code on a final report: Crockford's base 32, in three groups of four."""

import secrets
import textwrap
import unicodedata

ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
LENGTH = 12  # 60 bits.
GROUP = 4
# Latin letters that the alphabet leaves out, then Cyrillic ones that look like its own.
LOOK_ALIKES = str.maketrans("OILU" + "АВСЕНІЇКМОРТУХЗ", "011V" + "ABCEH11KM0PTYX3")


def new_code() -> str:
    return "".join(secrets.choice(ALPHABET) for _place in range(LENGTH))


def read_code(typed: str) -> str | None:
    """None for a text that cannot be a code. A pasted address gives the code at its end."""
    text = unicodedata.normalize("NFKC", typed).strip().rstrip("/").rpartition("/")[2]
    code = "".join(filter(str.isalnum, text.upper())).translate(LOOK_ALIKES)
    return code if len(code) == LENGTH and set(code) <= set(ALPHABET) else None


def write_code(code: str) -> str:
    return "-".join(textwrap.wrap(code, GROUP))
