"""A draft's table of variants, in the same layout and with the same reader as an assignment's."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from apps.authoring import limits
from apps.authoring.building.builder import build_task
from apps.authoring.definition import Definition, Fixed, FromTable, Input, Step, Texts
from apps.authoring.editing.names import Names
from apps.authoring.editing.outline import keys_in_use
from apps.authoring.keys import new_key
from apps.courses.models import Variant
from apps.spreadsheets.choices import Choices
from apps.spreadsheets.reader import Grid
from apps.tasks.task import Task
from apps.variants.files.block_reader import BlockReader
from apps.variants.files.column_scales import ColumnScales
from apps.variants.files.columns import headings, known_options
from apps.variants.files.import_plan import MOST_PROBLEMS
from apps.variants.files.table import Unimportable, find_table
from apps.variants.files.writer import write_set


@dataclass(frozen=True)
class ReadTable:
    variants: dict[int, dict[str, Any]]
    ignored: list[str]
    doubts: list[str]


def columns(definition: Definition) -> list[Input]:
    return [one for one in definition.inputs if isinstance(one.source, FromTable)]


def template(definition: Definition) -> bytes:
    """With the present variants, or else the workbook's own values as the first."""
    task, own = _task(definition), {one.key: one.value for one in columns(definition)}
    rows = sorted(definition.variants.items()) or [(1, {})]
    variants = [
        Variant(number=number, inputs={key: row.get(key, value) for key, value in own.items()})
        for number, row in rows
    ]
    return write_set(task, variants)


def read_table(definition: Definition, grids: Sequence[Grid], choices: Choices) -> ReadTable:
    """Raises Unimportable."""
    task = _task(definition)
    table, options = find_table(task, grids, choices), known_options(task)
    blocks, scales = table.blocks(), ColumnScales(task, table, choices)
    keys, titles = [one.key for one in columns(definition)], headings(task)
    problems = choices.questions + [
        _("The table has no column for “%(heading)s”.") % {"heading": titles[key]}
        for key in keys
        if key not in table.columns
    ]
    if max(blocks) > limits.MAX_VARIANTS:
        message = _("Number the variants from 1 to %(limit)d.")
        problems.append(message % {"limit": limits.MAX_VARIANTS})
    variants = {}
    for number, rows in () if problems else sorted(blocks.items()):
        message = _("a value is missing")
        problems += [
            table.problem(rows[0], key, message)
            for key in keys
            if not any(table.text(row, key) for row in rows)
        ]
        try:
            inputs = BlockReader(task, table, rows, options, scales).read(None)
            variants[number] = inputs.model_dump(mode="json", include=set(keys))
        except Unimportable as error:
            problems += error.args
        if len(problems) > MOST_PROBLEMS:
            break
    if problems:
        raise Unimportable(*problems[:MOST_PROBLEMS])
    doubts = table.like_thousands(
        [row for rows in blocks.values() for row in rows], scales.grouping
    )
    return ReadTable(variants, table.ignored, doubts[:MOST_PROBLEMS])


def _task(definition: Definition) -> Task:
    """Of those inputs alone, so that the table can be sent while the steps are unfinished."""
    names = Names(definition).by_key
    inputs = [
        one.model_copy(update={"source": Fixed(), "name": names[one.key]})
        for one in columns(definition)
    ]
    step = Step(key=new_key("step", keys_in_use(definition)), formula="1")
    bare = Definition(texts=Texts(title=definition.texts.title), inputs=inputs, steps=[step])
    return build_task(bare, "own-variants")
