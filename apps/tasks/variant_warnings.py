"""What an instructor is warned of in a variant. A warning never stops it from being saved."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from typing import Any

from apps.marking.inputs import InputError, Inputs
from apps.tasks.task import Task
from apps.tasks.usual_ranges import unusual_inputs, unusual_result

MOST_SOLVED = 40
"""For one page, since a course may have thousands of variants."""
MOST_REMEMBERED = 50_000

_warned: dict[bytes, bool | None] = {}
"""By a digest of the inputs. None where they look usual, and the key has not been seen yet."""


def warnings_for(task: Task, inputs: Inputs | Mapping[str, Any]) -> list[str]:
    """Sentences with `$...$` for TeX."""
    try:
        solution = task.solve(inputs)
    except InputError as error:
        return [str(error)]
    unusual = (*unusual_inputs(task, solution.inputs), *unusual_result(task, solution))
    found = list(dict.fromkeys(map(str, (*unusual, *task.cautions_for(solution).values()))))
    _remember(
        _digest(task, inputs.to_json() if isinstance(inputs, Inputs) else inputs), bool(found)
    )
    return found


def which_warn(task: Task, variants: Iterable[Mapping[str, Any]]) -> list[bool | None]:
    """Whether each has warnings; None where only its inputs could be checked this time."""
    found, solved = [], 0
    for inputs in variants:
        digest = _digest(task, inputs)
        if digest not in _warned:
            _remember(digest, _looks_unusual(task, inputs) or None)
        warned = _warned.get(digest)
        if warned is None and solved < MOST_SOLVED:
            warned, solved = bool(warnings_for(task, inputs)), solved + 1
        found.append(warned)
    return found


def _looks_unusual(task: Task, inputs: Mapping[str, Any]) -> bool:
    try:
        return bool(unusual_inputs(task, task.inputs.read(inputs)))
    except InputError:
        return True


def _remember(digest: bytes, warned: bool | None) -> None:
    if len(_warned) >= MOST_REMEMBERED:
        _warned.clear()
    _warned[digest] = warned


def _digest(task: Task, inputs: Mapping[str, Any]) -> bytes:
    return hashlib.sha256(json.dumps([task.id, inputs], sort_keys=True).encode()).digest()
