"""The finished tasks that come with the site, each with the workbook that it was made from."""

from pathlib import Path

from apps.authoring.definition import Definition
from apps.authoring.task_file import read_task_file
from apps.authoring.words import own_language

FOLDER = Path(__file__).parent / "samples"


def names() -> list[str]:
    return sorted(path.stem for path in FOLDER.glob("*.json"))


def definition(name: str) -> Definition:
    return read_task_file((FOLDER / f"{name}.json").read_bytes())


def workbook(name: str) -> Path:
    """In the reader's language."""
    return next(FOLDER.glob(f"{name}?{own_language()}.xlsx"))
