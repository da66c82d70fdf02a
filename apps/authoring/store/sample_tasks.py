"""The finished tasks that come with the site, each with the workbook that it was made from."""

from pathlib import Path

from apps.authoring.definition import Definition
from apps.authoring.samples import SAMPLES
from apps.authoring.texts.words import own_language

_BY_NAME = {sample.slug: sample for sample in SAMPLES}


def names() -> list[str]:
    return list(_BY_NAME)


def definition(name: str) -> Definition:
    return _BY_NAME[name].definition


def workbook(name: str) -> Path:
    """In the reader's language."""
    return _BY_NAME[name].workbooks[own_language()]
