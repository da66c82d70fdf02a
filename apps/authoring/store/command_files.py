"""The task files that the lines of a batch name. None of this needs a database."""

import hashlib
import time
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path

from django.utils.translation import gettext as _

from apps.authoring.building.builder import build_task
from apps.authoring.checks.problems import problems
from apps.authoring.checks.trials import LONGEST_SECONDS
from apps.authoring.checks.variant_set import variant_set
from apps.authoring.definition import Definition
from apps.authoring.store.task_file import MAX_BYTES, read_task_file
from apps.marking.inputs import invalid
from apps.spreadsheets.problems import UnreadableFile
from apps.tasks.task import PrintedVariant, Task


@dataclass
class _Loaded:
    definition: Definition
    task: Task

    @cached_property
    def numbered(self) -> Task:
        """With the variants that publishing would store. They take time, so only when asked for."""
        found = variant_set(self.definition, self.task, time.monotonic() + LONGEST_SECONDS)
        self.task.variants = {n: PrintedVariant(n, inputs) for n, inputs in found.inputs.items()}
        return self.task


def task_in_file(name: object, numbered: bool) -> Task:
    """Raises InputError."""
    if not isinstance(name, str) or not name.isprintable() or not name:
        raise invalid("task_file", _("give the name of a task file"))
    try:
        path = Path(name).resolve()
        state = path.stat()
        if not path.is_file():
            raise invalid("task_file", _("give the name of a task file"))
        loaded = _load(path, (state.st_mtime_ns, state.st_size))
    except (OSError, UnicodeError) as error:
        raise invalid("task_file", _("cannot be read (%(cause)s)") % {"cause": error}) from None
    if isinstance(loaded, str):
        raise invalid("task_file", loaded)
    return loaded.numbered if numbered else loaded.task


@lru_cache(maxsize=256)
def _load(path: Path, _state: tuple[int, int]) -> _Loaded | str:
    """Or else what is wrong with the file."""
    with path.open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    try:
        definition = read_task_file(data)
    except UnreadableFile as error:
        return str(error)
    if found := [one for one in problems(definition) if one.fatal]:
        return "; ".join(f"{one.key}: {one.message}".removeprefix(": ") for one in found[:5])
    # Whatever is cached by a task's id must not be shared by two files.
    task_id = f"file-{hashlib.sha256(data).hexdigest()[:12]}"
    return _Loaded(definition, build_task(definition, task_id))
