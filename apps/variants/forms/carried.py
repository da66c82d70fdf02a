"""An uploaded file carried through its preview, so that it can be read again another way."""

import base64
import hashlib

from django.core import signing

SALT = "variants.carried"
LONGEST = 1_500_000
"""A form's fields take 2.5 MB in all."""


def pack(data: bytes) -> str:
    """Empty for a file that is too large, which has to be chosen again."""
    packed = signing.dumps(base64.b64encode(data).decode(), salt=SALT, compress=True)
    return packed if len(packed) <= LONGEST else ""


def unpack(packed: str) -> bytes:
    try:
        return base64.b64decode(signing.loads(packed, salt=SALT))
    except signing.BadSignature:
        return b""


def scope(data: bytes) -> str:
    """The same for a paste however its lines end, since browsers change that."""
    return hashlib.sha256(data.replace(b"\r", b"").strip()).hexdigest()[:8] + "-"
