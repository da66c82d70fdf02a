"""What kind of control each of a task's inputs needs, read from its type."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from django.utils.translation import gettext as _
from pydantic.fields import FieldInfo

from apps.marking.inputs import Datum, Inputs, InputTable
from apps.marking.units import Text
from apps.reliability.laws import Law
from apps.reliability.structures import Structure
from apps.tasks.inputs.laws import NOTATIONS

FEW_ENOUGH_TO_SHOW_ALL = 4


class Kind(StrEnum):
    PLAIN = auto()
    LAW = auto()
    SCHEME = auto()
    CHOICE = auto()
    INTERVAL = auto()


@dataclass(frozen=True)
class InputField:
    name: str
    datum: Datum
    kind: Kind
    depth: int
    """0 for one value, 1 for a list, 2 for rows of values. An interval is one value."""
    length: int | None
    """Of a list whose every row is always shown, because each place has its own meaning."""
    options: Mapping[Any, Text]
    required: bool
    default: Any
    table: InputTable | None
    """A list of anything but plain values is a table even where the task declares none."""
    takes_gaps: bool = False
    """Whether a list's places may be left empty."""


def input_fields(model: type[Inputs]) -> list[InputField]:
    fields = model.model_fields
    data = model.data().items()
    return [_field(name, fields[name], datum) for name, datum in data if not datum.constant]


def by_table(fields: Iterable[InputField]) -> list[list[InputField]]:
    """In the task's order: the columns of a table together, and any other field alone."""
    groups: dict[object, list[InputField]] = {}
    for field in fields:
        groups.setdefault(field.table or field.name, []).append(field)
    return list(groups.values())


def _field(name: str, info: FieldInfo, datum: Datum) -> InputField:
    lengths, leaf = _shape(info.annotation, info.metadata)
    options = _options(leaf)
    kind = Kind.CHOICE if options else {Law: Kind.LAW, Structure: Kind.SCHEME}.get(leaf, Kind.PLAIN)
    if kind is Kind.PLAIN and lengths[1:] == (2,):
        kind, lengths = Kind.INTERVAL, lengths[:1]
    table = datum.table
    if table is None and len(lengths) == 1 and kind is not Kind.PLAIN:
        table = InputTable(datum.label, _("No."))
    required = info.is_required()
    default = None if required else info.get_default(call_default_factory=True)
    length = lengths[0] if lengths else None
    if 0 < (most := _limit(info.metadata, "max_length") or 0) <= FEW_ENOUGH_TO_SHOW_ALL:
        length = most
    gaps = len(lengths) == 1 and _takes_gaps(info.annotation)
    return InputField(
        name, datum, kind, len(lengths), length, options, required, default, table, gaps
    )


def _takes_gaps(annotation: Any) -> bool:
    if get_origin(annotation) is not list:
        return False
    [item] = get_args(annotation)
    return NoneType in get_args(get_args(item)[0] if get_origin(item) is Annotated else item)


def _shape(annotation: Any, metadata: Iterable[Any] = ()) -> tuple[tuple[int | None, ...], Any]:
    """The length of each level of lists, where it is fixed, and the type of their items."""
    origin, inner = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _shape(inner[0], [*metadata, *inner[1:]])
    if origin in (Union, UnionType) and annotation != Structure:
        shapes = (_shape(one, metadata) for one in inner if one is not NoneType)
        return max(shapes, key=lambda shape: len(shape[0]))
    if origin not in (list, tuple):
        return (), annotation
    length = len(inner) if origin is tuple and ... not in inner else _fixed_length(metadata)
    lengths, leaf = _shape(inner[0])
    return (length, *lengths), leaf


def _fixed_length(metadata: Iterable[Any]) -> int | None:
    most = _limit(metadata, "max_length")
    return most if most == _limit(metadata, "min_length") else None


def _limit(metadata: Iterable[Any], name: str) -> int | None:
    limits = (limit for item in metadata for limit in getattr(item, "metadata", [item]))
    return next((getattr(limit, name) for limit in limits if hasattr(limit, name)), None)


def _options(leaf: Any) -> dict[Any, Text]:
    if leaf is bool:
        return {True: _("Yes"), False: _("No")}
    if isinstance(leaf, type) and issubclass(leaf, Enum):
        return {member.value: getattr(member, "label", str(member)) for member in leaf}
    values = get_args(leaf) if get_origin(leaf) is Literal else ()
    return {one: NOTATIONS[one].label if one in NOTATIONS else str(one) for one in values}
