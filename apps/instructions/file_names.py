"""Safe names and types for files that users have sent."""

import re
import unicodedata
from pathlib import PurePosixPath

from apps.instructions.models import LONGEST_NAME

_OFFICE = "application/vnd.openxmlformats-officedocument"
TYPES = {
    ".pdf": "application/pdf",
    ".docx": f"{_OFFICE}.wordprocessingml.document",
    ".xlsx": f"{_OFFICE}.spreadsheetml.sheet",
    ".pptx": f"{_OFFICE}.presentationml.presentation",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".zip": "application/zip",
}
"""Anything else, HTML and SVG included, is sent as bare bytes."""
_RESERVED = re.compile(r'[<>:"/\\|?*]')
LONGEST_ENDING = 12


def safe_name(sent: str) -> str:
    """Without what a file system refuses, or unseen marks that could disguise its ending."""
    seen = (c for c in unicodedata.normalize("NFC", sent) if unicodedata.category(c)[0] != "C")
    name = " ".join(_RESERVED.sub("_", "".join(seen)).split()).strip(". ") or "file"
    ending = PurePosixPath(name).suffix[:LONGEST_ENDING]
    return name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - len(ending)] + ending


def content_type(name: str) -> str:
    return TYPES.get(PurePosixPath(name).suffix.lower(), "application/octet-stream")
