"""A task's inputs: one schema for the commands, the import and the editor."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Self

from django.utils.translation import gettext as _
from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, ValidationError
from pydantic_core import ErrorDetails

from apps.marking.numbers import quoted, read_number
from apps.marking.units import Text, Unit

SMALLEST, LARGEST = 1e-30, 1e30


@dataclass(frozen=True)
class Problem:
    field: str
    message: str
    position: tuple[int, ...] = ()
    """Where in a list or table, counting from 1."""

    @property
    def located_message(self) -> str:
        if not self.position:
            return self.message
        if len(self.position) == 1:
            place = _("value %(number)d") % {"number": self.position[0]}
        else:
            numbers = {"row": self.position[0], "number": self.position[-1]}
            place = _("row %(row)d, value %(number)d") % numbers
        return f"{place}: {self.message}"

    def __str__(self) -> str:
        return f"{self.field}: {self.located_message}"


class InputError(ValueError):
    def __init__(self, *problems: Problem) -> None:
        super().__init__("; ".join(map(str, problems[:5])))
        self.problems = problems


def invalid(field: str, message: str, *position: int) -> InputError:
    return InputError(Problem(field, message, position))


@dataclass(frozen=True, eq=False)
class InputTable:
    """Lists that are the columns of one table, and so have one length."""

    title: Text
    row_title: Text


@dataclass(frozen=True, eq=False)
class Datum:
    """How an input is shown: `Annotated[list[Positive], Datum(_("Failure rate"), ...)]`."""

    label: Text
    symbol: str = ""
    unit: Unit | None = None
    table: InputTable | None = None
    help: Text = ""
    tabulate: Callable[[Any], Any] | None = None
    """Makes the `display.Table` of an input whose places or values have names of their own."""
    constant: bool = False
    """Has its default in every variant, so the variant editor and variant files leave it out."""
    shown: bool = True
    """Whether students see it."""


def as_number(value: object) -> float:
    if isinstance(value, str):
        if not value.strip():
            raise ValueError(_("a number is required"))
        value = read_number(value).value
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise ValueError(_("expected a number, got “%(text)s”") % {"text": quoted(str(value))})
    if isinstance(value, float) and not math.isfinite(value):
        raise ValueError(_("must be a finite number"))
    if value and not SMALLEST <= abs(value) <= LARGEST:
        raise ValueError(_("must be between 10⁻³⁰ and 10³⁰ in size"))
    return float(value)


def _whole(value: object) -> int:
    number = as_number(value)
    if not number.is_integer():
        raise ValueError(_("must be a whole number"))
    return int(number)


def _positive(value: float) -> float:
    if value <= 0:
        raise ValueError(_("must be greater than %(limit)s") % {"limit": 0})
    return value


def _not_negative(value: float) -> float:
    if value < 0:
        raise ValueError(_("must not be negative"))
    return value


Number = Annotated[float, BeforeValidator(as_number)]
Whole = Annotated[int, BeforeValidator(_whole)]
Positive = Annotated[Number, AfterValidator(_positive)]
NonNegative = Annotated[Number, AfterValidator(_not_negative)]


class Inputs(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    measured_fields: ClassVar[frozenset[str]] = frozenset()
    """Those that students measure. A variant's values for them are only an example."""

    @classmethod
    def data(cls) -> dict[str, Datum]:
        return {
            name: next(item for item in field.metadata if isinstance(item, Datum))
            for name, field in cls.model_fields.items()
        }

    @classmethod
    def read(cls, given: object) -> Self:
        """Validates `given`, where any number may be typed text. Raises InputError."""
        if not isinstance(given, Mapping):
            raise invalid("inputs", _("expected an object of named values"))
        try:
            inputs = cls.model_validate(given)
        except ValidationError as error:
            raise InputError(*map(_problem, error.errors())) from None
        inputs._check_lengths()
        inputs.check()
        return inputs

    def check(self) -> None:
        """Override to raise `invalid(...)` where inputs contradict one another."""

    def to_json(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude_none=True)

    def _check_lengths(self) -> None:
        lengths: dict[InputTable, int] = {}
        for name, datum in self.data().items():
            if datum.table and (column := getattr(self, name)) is not None:
                expected = lengths.setdefault(datum.table, len(column))
                if len(column) != expected:
                    counts = {"expected": expected, "got": len(column)}
                    raise invalid(name, _("expected %(expected)d values, got %(got)d") % counts)


def _problem(error: ErrorDetails) -> Problem:
    field, *inner = error["loc"] or ("inputs",)
    position = tuple(part + 1 for part in inner if isinstance(part, int))
    names = [part for part in inner if isinstance(part, str)]
    return Problem(quoted(str(field)), ": ".join([*names[-1:], _message(error)]), position)


def _message(error: ErrorDetails) -> str:
    context = error.get("ctx", {})
    if error["type"] == "value_error":
        return str(context["error"])
    limit = next(iter(context.values()), "")
    messages = {
        "missing": _("a value is required"),
        "extra_forbidden": _("this task has no such input"),
        "list_type": _("expected a list"),
        "tuple_type": _("expected a list"),
        "string_type": _("expected text"),
        "too_short": _("expected at least %(min_length)s values, got %(actual_length)s"),
        "too_long": _("expected at most %(max_length)s values"),
        "string_too_long": _("must be at most %(limit)s characters long"),
        "greater_than": _("must be greater than %(limit)s"),
        "greater_than_equal": _("must be at least %(limit)s"),
        "less_than": _("must be less than %(limit)s"),
        "less_than_equal": _("must be at most %(limit)s"),
        "literal_error": _("must be one of: %(limit)s"),
    }
    shown = f"{limit:g}" if isinstance(limit, float) else limit
    return messages.get(error["type"], _("this is not a valid value")) % (
        context | {"limit": shown}
    )
