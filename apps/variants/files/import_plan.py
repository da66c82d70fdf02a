"""What a file would change in a task's variants, and making all of those changes or none."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.core import signing
from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.courses import revisions
from apps.courses.models import Assignment, Part, Variant
from apps.marking.inputs import Inputs
from apps.spreadsheets.choices import Choices
from apps.spreadsheets.reader import Grid
from apps.tasks.inputs.editor_texts import as_text
from apps.tasks.variant_warnings import warnings_for
from apps.variants.files.block_reader import BlockReader
from apps.variants.files.column_scales import ColumnScales
from apps.variants.files.columns import NOTE, headings, known_options
from apps.variants.files.table import Unimportable, find_table

MOST_PROBLEMS = 30
MOST_DIFFERENCES = 5


@dataclass(frozen=True)
class Change:
    number: int
    inputs: Inputs
    variant: Variant | None
    """None for a new one."""
    present: Inputs | None
    drops_note: bool
    warnings: Sequence[str] = ()

    def differences(self, titles: dict[str, str]) -> list[tuple[str, str, str]]:
        """The heading, the old text and the new; of a list, only the items that differ."""
        found = []
        for name in self.inputs.data():
            old, new = getattr(self.present, name, None), getattr(self.inputs, name)
            if old == new:
                continue
            if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
                places = [n for n in range(len(new)) if old[n] != new[n]]
                if len(places) <= MOST_DIFFERENCES:
                    found += [
                        (f"{titles[name]} ({n + 1})", as_text(old[n]), as_text(new[n]))
                        for n in places
                    ]
                    continue
            found.append((titles[name], as_text(old), as_text(new)))
        return found


@dataclass(frozen=True)
class Plan:
    part: Part
    changes: list[Change]
    unchanged: int
    ignored: list[str]
    doubts: list[str]

    @property
    def rows(self) -> list[tuple[Change, list[tuple[str, str, str]]]]:
        titles = headings(self.part.task)
        return [(change, change.differences(titles)) for change in self.changes]

    @property
    def token(self) -> str:
        """Carries the changes from the preview to `apply`."""
        changes = [
            (one.number, one.inputs.to_json(), one.drops_note, _fingerprint(one.variant))
            for one in self.changes
        ]
        return signing.dumps(changes, salt=_salt(self.part), compress=True)


@dataclass(frozen=True)
class Imported:
    added: int
    edited: int
    kept: int
    """Students who had opened an edited variant, and keep its old data."""


def plan(part: Part, grids: Sequence[Grid], choices: Choices | None = None) -> Plan:
    """Raises Unimportable. `choices` brings the answers, and collects decisions and questions."""
    task, choices = part.task, choices or Choices()
    table, options = find_table(task, grids, choices), known_options(task)
    variants = {variant.number: variant for variant in part.variants.all()}
    blocks, changes = table.blocks(), []
    scales = ColumnScales(task, table, choices)
    if choices.questions:
        raise Unimportable(*choices.questions)
    problems: list[str] = []
    for number, rows in blocks.items():
        variant = variants.get(number)
        present = task.inputs.read(variant.inputs) if variant else None
        try:
            inputs = BlockReader(task, table, rows, options, scales).read(present)
        except Unimportable as error:
            problems += error.args
            if len(problems) > MOST_PROBLEMS:
                break
            continue
        cleared = NOTE in table.columns and not any(table.text(row, NOTE) for row in rows)
        drops_note = bool(cleared and variant and variant.note)
        if inputs != present or drops_note:
            warnings = warnings_for(task, inputs)
            changes.append(Change(number, inputs, variant, present, drops_note, warnings))
    if problems:
        raise Unimportable(*problems)
    doubts = table.like_thousands(
        [row for one in changes for row in blocks[one.number]], scales.grouping
    )
    return Plan(part, changes, len(blocks) - len(changes), table.ignored, doubts[:MOST_PROBLEMS])


@transaction.atomic
def apply(actor: User, part: Part, token: str) -> Imported:
    """Raises Unimportable, and changes nothing, if a variant is not as the preview found it."""
    try:
        changes: list[Any] = signing.loads(token, salt=_salt(part))
    except signing.BadSignature:
        raise Unimportable(_("This preview is no longer valid. Send the table again.")) from None
    Assignment.objects.select_for_update().get(pk=part.assignment_id)
    variants = {variant.number: variant for variant in part.variants.all()}
    added = kept = 0
    for number, given, drops_note, fingerprint in changes:
        variant, inputs = variants.get(number), part.task.inputs.read(given)
        if _fingerprint(variant) != fingerprint:
            message = _("Variant %(number)d has changed since the preview. Send the table again.")
            raise Unimportable(message % {"number": number})
        if variant:
            kept += revisions.edit_variant(actor, variant, inputs, drop_note=drops_note).kept
        else:
            revisions.add_variant(actor, part, number, inputs)
            added += 1
    return Imported(added, len(changes) - added, kept)


def _salt(part: Part) -> str:
    return f"variants.import.{part.pk}"


def _fingerprint(variant: Variant | None) -> str:
    inputs = json.dumps(variant and variant.inputs, sort_keys=True)
    return hashlib.sha256(inputs.encode()).hexdigest()[:16]
