"""Two calculations for a repair depot: the workbooks, and the tasks that were made from them.

The tasks are ordinary task files. To change one, edit it on the site and export it again.
"""

from dataclasses import dataclass
from pathlib import Path

from apps.authoring.definition import Definition, Language
from apps.authoring.store.task_file import read_task_file

FOLDER = Path(__file__).parent


@dataclass(frozen=True)
class Sample:
    slug: str

    @property
    def workbooks(self) -> dict[Language, Path]:
        return {"uk": FOLDER / f"{self.slug}.uk.xlsx", "en": FOLDER / f"{self.slug}.en.xlsx"}

    @property
    def task_file(self) -> Path:
        return FOLDER / f"{self.slug}.json"

    @property
    def definition(self) -> Definition:
        """In both languages. Read afresh, so the caller may change it."""
        return read_task_file(self.task_file.read_bytes())


SAMPLES = (Sample("lighting"), Sample("service-cost"))
