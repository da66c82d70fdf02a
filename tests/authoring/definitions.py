"""Definitions written briefly."""

from apps.authoring.building.builder import build_task
from apps.authoring.definition import Definition
from apps.marking.marker import mark


def defined(inputs, steps, **rest):
    """An input is its value or its fields; a step is its formula or its fields."""

    def records(given, field):
        return [
            {"key": key} | (one if isinstance(one, dict) else {field: one})
            for key, one in given.items()
        ]

    parts = {"inputs": records(inputs, "value"), "steps": records(steps, "formula")}
    return Definition.model_validate(parts | rest)


def column(formula, length, first=None, **rest):
    pieces = [{"rows": (1, 1), "formula": first}] if first else []
    return {"formula": formula, "shape": (length,), "pieces": pieces} | rest


def built(inputs, steps, **rest):
    return build_task(defined(inputs, steps, **rest), "own-test")


def marked(task, answers, inputs=None):
    return mark(task.solve(inputs or {}), answers).steps
