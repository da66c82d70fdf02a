"""The value of an answer such as =1-EXP(-8,24e-5*1000). Import it only to calculate one."""

import math
import re

import numpy as np
from django.utils.translation import gettext as _

from apps.formulas.evaluator import evaluate
from apps.formulas.limits import FormulaError, TooMuchWork, work_limit
from apps.formulas.parser import readings
from apps.formulas.tree import Call, Constant, Matrix, Node, Unary, names_in, walk
from apps.formulas.values import Error, Value, cells_of
from apps.marking.calculations import Allowance
from apps.marking.numbers import TypedNumber, Unreadable, quoted, read_number, tidy
from apps.marking.steps import Step

MAX_LENGTH = 500
WORK_PER_CELL = 5000
WHOLE_WITHIN = 1e-9
_ADDRESS = re.compile(r"(?<![\w.,])\$?[a-z]{1,3}\$?[0-9]+(?![\w.]| ?\()|[a-z]\$|\$[a-z]")


def calculate(step: Step, text: str, allowance: Allowance) -> TypedNumber:
    """Raises Unreadable."""
    body = tidy(text)
    allowance.take(min(len(body), MAX_LENGTH), text)
    try:
        node, value = _only_reading(_without_unit(step, body), allowance)
    except TooMuchWork:
        raise _refusal(text, _("It takes too much work.")) from None
    except FormulaError as error:
        raise _refusal(text, str(error)) from None
    finally:
        allowance.refused |= allowance.left < 0
    if allowance.left < 0:
        allowance.take(1, text)
    if _is_per_cent(node) and not step.quantity.probability:
        raise _refusal(text, _("It is in per cent, but this value is not a probability."))
    # A spreadsheet keeps this many digits, so that 0,1*30 is 3.
    shown = f"{value + 0.0:.15g}"
    if isinstance(node, Call) and node.function == "ROUND":
        return read_number(shown)
    if step.quantity.whole and math.isclose(
        value, round(value), rel_tol=WHOLE_WITHIN, abs_tol=1e-12
    ):
        return TypedNumber(float(round(value)))
    return TypedNumber(float(shown) if math.isfinite(float(shown)) else value)


def _refusal(text: str, cause: str) -> Unreadable:
    return Unreadable(_("“%(text)s” cannot be calculated.") % {"text": quoted(text)} + f" {cause}")


def _without_unit(step: Step, body: str) -> str:
    if len(body) > MAX_LENGTH:
        raise FormulaError(_("It is longer than %(limit)d characters.") % {"limit": MAX_LENGTH})
    if step.unit and (found := step.unit.suffix.search(body)):
        # The bracket after a unit may be the calculation's own, and a letter a part of a name.
        bare = body[: found.start()]
        if re.search(r"[0-9)]$", bare) and bare.count("(") == bare.count(")"):
            return bare
    return body


def _is_per_cent(node: Node) -> bool:
    return isinstance(node, Unary) and node.sign == "%" and isinstance(node.operand, Constant)


def _only_reading(body: str, allowance: Allowance) -> tuple[Node, float]:
    """A comma may be a decimal mark or a separator. A reading that gives no number is not meant."""
    if _ADDRESS.search(body):
        raise _names_refused()
    numbers, errors = {}, []
    for node in readings(body):
        try:
            numbers[_number(_evaluated(node, allowance))] = node
        except TooMuchWork:
            raise
        except FormulaError as error:
            errors.append(error)
    if not numbers:
        raise errors[0]
    if len(numbers) > 1:
        raise FormulaError(
            _(
                "A comma here could be a decimal mark or could separate values. "
                "Put a semicolon between values, or use a decimal point."
            )
        )
    value, node = numbers.popitem()
    return node, value


def _names_refused() -> FormulaError:
    return FormulaError(
        _("Put numbers in place of names and cell addresses. For π write PI(), and for e, EXP(1).")
    )


def _evaluated(node: Node, allowance: Allowance) -> Value:
    if names_in(node):
        raise _names_refused()
    constants = [one.value for one in walk(node) if isinstance(one, Constant)]
    constants += [
        cell for one in walk(node) if isinstance(one, Matrix) for r in one.rows for cell in r
    ]
    if any(isinstance(one, str) for one in constants):
        raise FormulaError(_("It may hold only numbers, not text."))
    with work_limit(WORK_PER_CELL) as budget:
        before = budget.left
        try:
            return evaluate(node)
        finally:
            allowance.left -= min(before - budget.left, WORK_PER_CELL)


def _number(value: Value) -> float:
    if isinstance(value, np.ndarray) and value.size == 1:
        value = cells_of(value)[0]
    if isinstance(value, float):
        return value
    if isinstance(value, np.ndarray):
        raise FormulaError(_("It gives several values. Give just one."))
    if value is Error.DIV0:
        raise FormulaError(_("It divides by zero."))
    if value is Error.NUM:
        raise FormulaError(
            _(
                "A result is too large, or a function got a value that it cannot take, "
                "such as a negative number under a root."
            )
        )
    raise FormulaError(_("Its result is not a number."))
