"""Usernames and first passwords for accounts that someone else creates."""

import re
import secrets
from collections.abc import Container
from itertools import count

from django.contrib.auth.hashers import (
    PBKDF2PasswordHasher,
    get_hashers_by_algorithm,
    make_password,
)
from django.utils.text import slugify

# Ukraine's official romanisation, as in passports, and the four letters that only Russian has.
LETTERS = str.maketrans(
    dict(zip("абвгґдезиіїйклмнопрстуфыэё", "abvhgdezyiiiklmnoprstufyee", strict=True))
    | {"є": "ie", "ж": "zh", "х": "kh", "ц": "ts", "ч": "ch", "ш": "sh", "щ": "shch"}
    | {"ю": "iu", "я": "ia"}
    | dict.fromkeys("ьъ'’ʼ`", "")
)
INITIAL_LETTERS = {"є": "ye", "ї": "yi", "й": "y", "ю": "yu", "я": "ya"}

# Nothing that is easy to misread on paper: no 0, o, 1, l or i.
PASSWORD_ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789"
GENERATED_PASSWORD_ITERATIONS = 20_000


def transliterate(name: str) -> str:
    text = re.sub(r"(?:^|(?<=[\s-]))[єїйюя]", lambda hit: INITIAL_LETTERS[hit[0]], name.lower())
    return slugify(text.replace("зг", "zgh").translate(LETTERS))


def free_username(last_name: str, first_name: str, taken: Container[str]) -> str:
    """Such as `kovalenko.o`, and `kovalenko.o2` for the next one."""
    pieces = (transliterate(last_name)[:40], transliterate(first_name)[:1])
    stem = ".".join(filter(None, pieces)) or "student"
    candidates = (f"{stem}{number}" if number > 1 else stem for number in count(1))
    return next(name for name in candidates if name not in taken)


def generate_password() -> str:
    return "-".join("".join(secrets.choice(PASSWORD_ALPHABET) for _ in range(4)) for _ in range(3))


def hash_generated(password: str) -> str:
    """Quick enough for a whole group in one request.

    A generated password has 59 random bits, so it needs far less stretching than a chosen one.
    Django hashes it again at full strength at the first sign-in.
    """
    hasher = get_hashers_by_algorithm().get("pbkdf2_sha256")
    if isinstance(hasher, PBKDF2PasswordHasher):
        return hasher.encode(password, hasher.salt(), GENERATED_PASSWORD_ITERATIONS)
    return make_password(password)
