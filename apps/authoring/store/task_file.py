"""A task as one file, which anybody may have written."""

import json
from typing import Any

from django.utils.translation import gettext as _
from pydantic import ValidationError

from apps.authoring import limits
from apps.authoring.definition import FORMAT, Definition
from apps.marking.numbers import quoted
from apps.spreadsheets.problems import UnreadableFile

MEGABYTE = 1024 * 1024
MAX_BYTES = limits.MAX_PICTURES * limits.MAX_PICTURE_BYTES * 4 // 3 + 6 * MEGABYTE
# A short file of empty lists or objects would take hundreds of times its size in memory.
MAX_VALUES = 1_000_000


def write_task_file(definition: Definition) -> bytes:
    data = {"format": FORMAT} | definition.model_dump(mode="json")
    return json.dumps(data, ensure_ascii=False).encode() + b"\n"


def read_task_file(data: bytes) -> Definition:
    """Raises UnreadableFile. The task may still be unfinished: see `problems`."""
    if len(data) > MAX_BYTES or sum(map(data.count, (b",", b"[", b"{"))) > MAX_VALUES:
        message = _("A task file may hold up to %(size)d MB and a million values.")
        raise UnreadableFile(message % {"size": MAX_BYTES // MEGABYTE})
    try:
        content = json.loads(data)
        # JSON can spell characters that no database or page can hold.
        storable = b"\\u0000" not in json.dumps(content, ensure_ascii=False).encode()
    except (ValueError, RecursionError):
        content, storable = None, False
    if not (storable and isinstance(content, dict) and type(content.get("format")) is int):
        raise UnreadableFile(_("This is not a task file, or it is damaged. Export the task again."))
    if content["format"] > FORMAT:
        raise UnreadableFile(
            _("This task file is from a newer release of Reliability Lab. Upgrade this site first.")
        )
    try:
        return Definition.model_validate(content)
    except ValidationError as error:
        raise UnreadableFile(_fault(error.errors(include_input=False)[0])) from None


def _fault(error: Any) -> str:
    place = quoted(".".join(map(str, error["loc"])))
    if error["type"] in ("too_long", "string_too_long"):
        message = _("The task file exceeds a limit: “%(place)s” is longer than %(most)d.")
        return message % {"place": place, "most": error["ctx"]["max_length"]}
    message = _("The task file has a missing or wrong value at “%(place)s”. Export the task again.")
    return message % {"place": place}
