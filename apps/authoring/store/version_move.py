"""Moving an assignment to a newer version of an own task. It is a regrade of all its students."""

import hashlib
import json
from copy import copy
from functools import cached_property
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.authoring.models import TaskVersion
from apps.authoring.store.versions import latest
from apps.courses import audit
from apps.courses.models import Assignment, Part, Sheet, Variant
from apps.marking.inputs import InputError
from apps.marking.rules import Rules
from apps.marking.units import Text
from apps.regrading.outdated import Correction
from apps.regrading.preview import WorkChange, changes_of
from apps.regrading.regrade import carry_out
from apps.submissions.models import Attempt, StepOverride
from apps.submissions.workflow import Refused
from apps.tasks import own_tasks
from apps.tasks.registry import get_task
from apps.tasks.task import Task


def newer_version(part: Part) -> TaskVersion | None:
    """A course gets it if the task is shared, or if its author teaches there."""
    if not own_tasks.is_own(part.task_id):
        return None
    open_to_course = Q(own_task__shared=True, own_task__retired=False) | Q(
        own_task__author__courses=part.assignment.course_id
    )
    same_task = latest().filter(open_to_course, own_task__versions__task_id=part.task_id)
    return same_task.exclude(task_id=part.task_id).only("task_id", "number").first()


def _constants(task: Task) -> dict[str, Any]:
    first, *others = task.stored_inputs.values()
    return {key: value for key, value in first.items() if all(o.get(key) == value for o in others)}


def _cautions(task: Task, inputs: dict[str, Any]) -> dict[str, Text]:
    return task.cautions_for(task.solve(inputs))


class Move:
    """Students keep their own data and rules; the task changes, with its constants."""

    def __init__(self, part: Part, task_id: str) -> None:
        self.part, self.task = part, get_task(task_id)
        self.misfits: dict[int, str] = {}
        """By a variant's number, why it does not fit the new version."""
        still = _constants(self.task)
        self.former_constants = [one for one in _constants(part.task).items() if one[0] in still]
        self.token = self._state()
        self.variants, self.sheets = list(part.variants.all()), list(part.sheets.all())
        rows: list[Variant | Sheet] = [*self.variants, *self.sheets]
        for row in rows:
            number = row.number if isinstance(row, Variant) else row.variant_number
            row.inputs = self._fitted(number, row.inputs)

    def _fitted(self, number: int, inputs: dict[str, Any]) -> dict[str, Any]:
        """An input that the version adds comes from its own variant of that number."""
        stored = self.task.stored_inputs
        added = stored.get(number) or next(iter(stored.values()))
        known = self.task.inputs.model_fields
        kept = {key: value for key, value in inputs.items() if key in known}
        # A constant that the instructor has changed in a variant stays as they set it.
        fitted = added | {k: v for k, v in kept.items() if (k, v) not in self.former_constants}
        try:
            cautions = _cautions(self.task, fitted)
            # What was already doubtful in the old version is no reason to keep it.
            usual = _cautions(self.part.task, inputs) if cautions else {}
            causes = [str(text) for name, text in cautions.items() if name not in usual]
        except InputError as error:
            causes = [str(error)]
        if causes:
            self.misfits.setdefault(number, causes[0])
        return fitted

    def _state(self) -> str:
        """A digest of everything that the preview rests on."""
        pk = self.part.pk
        rows = (
            Part.objects.filter(pk=pk).values_list("task_id"),
            Variant.objects.filter(part=pk).values_list("pk", "inputs"),
            Sheet.objects.filter(part=pk).values_list("pk", "inputs", "rules", "archived"),
            Attempt.objects.filter(sheet__part=pk).values_list("pk", "score"),
            StepOverride.objects.filter(sheet__part=pk).values_list("pk", "percent"),
        )
        state = [self.task.id, *(list(one.order_by("pk")) for one in rows)]
        return hashlib.sha256(json.dumps(state, sort_keys=True).encode()).hexdigest()

    @cached_property
    def changes(self) -> list[WorkChange]:
        """Nothing is marked until it is asked for."""
        due = {
            one.pk: Correction(
                one.work_id, one.inputs, Rules.model_validate(one.rules), self.task.versions
            )
            for one in self.sheets
            if not one.archived
        }
        moved = copy(self.part)
        moved.task_id = self.task.id
        changes = changes_of(self.part.assignment, due, None)
        for change in changes:
            # Read while the sheets still have the old version.
            _before = change.work_status.score
            for sheet in change.sheets:
                sheet.one.sheet.part = moved
        return changes

    def carry_out(self, actor: User, token: str) -> list[WorkChange]:
        """All or nothing. Raises Refused."""
        if self.misfits:
            raise Refused(_("Some variants do not fit the new version, so nothing was changed."))
        # Those who have not opened their work need not be told of a correction.
        begun = [
            c for c in self.changes if any(s.one.sheet.opened_at or s.attempts for s in c.sheets)
        ]
        carry_out(actor, begun, lambda: self._switch(actor, token))
        return begun

    def _switch(self, actor: User, token: str) -> None:
        assignment = Assignment.objects.select_for_update().get(pk=self.part.assignment_id)
        list(assignment.works.select_for_update().order_by("pk").values("pk"))
        if not token == self.token == self._state():
            raise Refused(
                _(
                    "The work, a variant or a rule changed while you had this preview open, so "
                    "nothing was regraded. Look over the new preview."
                )
            )
        old = self.part.task
        Part.objects.filter(pk=self.part.pk).update(task_id=self.task.id)
        if old.id in assignment.step_rules:
            assignment.step_rules[self.task.id] = assignment.step_rules.pop(old.id)
            assignment.save(update_fields=["step_rules"])
        Variant.objects.bulk_update(self.variants, ["inputs"], batch_size=200)
        Sheet.objects.bulk_update(self.sheets, ["inputs"], batch_size=200)
        self.part.sheets.filter(archived=False).update(**self.task.versions._asdict())
        before, after = ({"task": one.id, "version": one.version} for one in (old, self.task))
        audit.record(actor, "version_changed", assignment, before=before, after=after)
