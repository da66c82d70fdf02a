"""The whole import in a process of its own, which has a cap on memory and on time.

The importer's counts refuse most of what is too large, but only a cap holds for every workbook.
"""

import gc
import resource
import sys
from contextlib import suppress
from typing import Any

import django
from django.conf import settings
from django.utils import translation

from apps.authoring.definition import Definition
from apps.authoring.importer.areas import too_much_work
from apps.authoring.importer.decoder import decode
from apps.authoring.importer.reader import check_format, contents_from, explain_refusal
from apps.spreadsheets.decoder import reply_to, serve
from apps.spreadsheets.limits import MAX_SECONDS, Refusal
from apps.spreadsheets.problems import UnreadableFile
from apps.spreadsheets.reader import run_decoder

LONGEST_WAIT = 55
"""Seconds by the clock. The processor's time has the lower cap, since a server may be busy."""


def import_capped(name: str, data: bytes) -> Definition:
    """Like `import_workbook`, for a file that anybody may have sent."""
    language = translation.get_language() or settings.LANGUAGE_CODE
    options = ["".join(filter(str.isprintable, name)), language, *map(str, settings.LOCALE_PATHS)]
    try:
        check_format(data)
        reply = run_decoder(__name__, data, *options, seconds=LONGEST_WAIT)
    except Refusal as refusal:
        raise too_much_work() if refusal.cause == "effort" else explain_refusal(refusal) from None
    if "message" in reply:
        raise UnreadableFile(reply["message"])
    return Definition.model_validate(reply["definition"])


def _import(data: bytes) -> dict[str, Any]:
    name, language, *locales = sys.argv[1:]
    if "refusal" in (decoded := reply_to(decode, data)):
        return decoded
    # It needs the translations, and none of the site's apps, secrets or database.
    settings.configure(LANGUAGE_CODE=language, LOCALE_PATHS=locales)
    django.setup()
    # SciPy takes a second to load, which a file that cannot be read should not wait for.
    from apps.authoring.importer.workbook import import_contents

    try:
        with translation.override(language):
            definition = import_contents(contents_from(name, decoded))
    except UnreadableFile as error:
        return {"message": str(error)}
    return {"definition": definition.model_dump(mode="json")}


if __name__ == "__main__":
    with suppress(ValueError):  # A lower cap is already set.
        resource.setrlimit(resource.RLIMIT_CPU, (MAX_SECONDS, MAX_SECONDS))
    # Nearly all that it makes is kept to the end, and full collections took over a quarter of
    # a large import.
    gc.set_threshold(20_000, 10, 1_000)
    serve(_import)
