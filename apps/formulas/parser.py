"""Formulas as trees: those of a workbook, those stored with a task, and those that people type.

One grammar, formualizer's, reads them all. It knows neither our indices nor local spellings, and
would take a name such as T1 for a cell, so the last two kinds are respelt for it first.
"""

import math
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

import formualizer
from django.utils.translation import gettext as _

from apps.formulas.functions import FUNCTIONS, english_name
from apps.formulas.limits import MAX_DEPTH, MAX_LENGTH, FormulaError
from apps.formulas.tree import (
    Binary,
    Call,
    Constant,
    Indexed,
    Matrix,
    Name,
    Node,
    Reference,
    Span,
    Unary,
    walk,
)
from apps.formulas.values import Cell, Error

NAME = r"[^\W\d]\w*"
TRUTHS = {"TRUE": True, "FALSE": False, "ИСТИНА": True, "ЛОЖЬ": False}
_ERRORS = {error.value: error for error in Error}
_PREFIX = re.compile(r"^(?:_XLFN\.|_XLWS\.)+")
_QUOTED = re.compile(r"""(?:"[^"]*")+|'[^']*'""")
_LOOKALIKES = str.maketrans(dict.fromkeys("−–", "-") | dict.fromkeys("·×⋅", "*") | {"÷": "/"})
_INDEX, _SPAN, _NAMED = "INDEX_", "SPAN_", "name_"


def _token_pattern(mark: str) -> re.Pattern[str]:
    return re.compile(
        r'\s*(?:(?P<text>"(?:[^"]|"")*"|#N/A|#[A-Z/0]+[!?])'
        rf"|(?P<number>(?:[0-9]+(?:{mark}[0-9]+|\.)?|\.[0-9]+)(?:[eEеЕ][+-]?[0-9]+)?)"
        r"|(?P<function>[^\W\d][\w.]{0,60})\s*\("
        rf"|(?P<indexed>{NAME})\s*\["
        rf"|(?P<name>{NAME})"
        r"|(?P<sign><=|>=|<>|\S))"
    )


_TOKENS = {False: _token_pattern(r"\."), True: _token_pattern("[.,]")}


def parse_cell(text: str) -> Node:
    """A formula of an .xlsx file, with its references. Its functions are not checked."""
    return _tree(_body(text), None)


@lru_cache(maxsize=4096)
def parse(text: str) -> Node:
    """A formula by names, as `writer.write` stores it. Raises FormulaError."""
    return _by_names(_body(text), decimal_commas=False)


def parse_typed(text: str) -> Node:
    """A formula by names, in any local spelling. Raises FormulaError, also for a doubtful one."""
    first, *others = readings(text)
    if others:
        raise FormulaError(
            _(
                "A comma here could be a decimal mark or could separate values. "
                "Put a semicolon between values, or use a decimal point."
            )
        )
    return first


def readings(text: str) -> list[Node]:
    """One tree, or two where commas may be decimal marks or separators, as in MAX(1,5)."""
    body = _body(text)
    tokens = list(_TOKENS[False].finditer(body))
    signs = "".join(token["sign"] or "" for token in tokens)
    if ";" in re.sub(r"\{[^{}]*\}", "", signs):
        return [_by_names(body, decimal_commas=True)]
    has_point = any("." in (token["number"] or "") for token in tokens)
    found, errors = [], []
    for decimal_commas in (False, True) if has_point or "{" in signs else (True, False):
        try:
            found.append(_by_names(body, decimal_commas=decimal_commas))
        except FormulaError as error:
            errors.append(error)
    if not found:
        raise errors[has_point or ", " in body]
    return found[:1] if has_point or "{" in signs else list(dict.fromkeys(found))


def check_calls(node: Node) -> None:
    """Raises FormulaError for an unknown function, or the wrong number of arguments."""
    for call in (one for one in walk(node) if isinstance(one, Call)):
        details = {"function": call.function[:30], "count": len(call.arguments)}
        if (function := FUNCTIONS.get(call.function)) is None:
            raise FormulaError(_("The function %(function)s is not supported.") % details)
        if not function.least <= len(call.arguments) <= function.most:
            message = _("%(function)s has the wrong number of values in its brackets: %(count)d.")
            raise FormulaError(message % details)


def _body(text: str) -> str:
    if len(text) > MAX_LENGTH:
        message = _("The formula is longer than %(limit)d characters.")
        raise FormulaError(message % {"limit": MAX_LENGTH})
    if not (body := text.strip().removeprefix("=").strip()):
        raise FormulaError(_("The formula is empty."))
    return body


def _by_names(body: str, *, decimal_commas: bool) -> Node:
    names: list[str] = []
    node = _tree(" ".join(_respelt(body, decimal_commas, names)), names)
    check_calls(node)
    return node


def _respelt(body: str, decimal_commas: bool, names: list[str]) -> Iterator[str]:
    closers: list[str] = []
    for token in _TOKENS[decimal_commas].finditer(body):
        kind, text = token.lastgroup, token[token.lastgroup or 0]
        if kind == "function":
            closers.append(")")
            names.append(english_name(text))
            yield f"{_NAMED}{len(names) - 1}("
        elif kind == "indexed":
            closers.append("]")
            names.append(text)
            yield f"{_INDEX}({_NAMED}{len(names) - 1},{_SPAN}("
        elif kind == "name" and text.upper() in TRUTHS:
            yield str(TRUTHS[text.upper()]).upper()
        elif kind == "name":
            names.append(text)
            yield f"{_NAMED}{len(names) - 1}"
        elif kind == "number":
            # formualizer takes .5E-3 for a name unless it starts with a digit.
            yield "0" + text.replace(",", ".").upper().replace("Е", "E")
        else:
            yield text if kind == "text" else _sign(text, closers, decimal_commas)
    if closers:
        raise _unmatched()


def _sign(sign: str, closers: list[str], decimal_commas: bool) -> str:
    sign, inside = sign.translate(_LOOKALIKES), closers[-1] if closers else ""
    if sign in ("(", "{"):
        closers.append({"(": ")", "{": "}"}[sign])
    elif sign in (")", "}", "]"):
        if not closers or closers.pop() != sign:
            raise _unmatched()
        return "))" if sign == "]" else sign
    elif inside == "}" and sign in (";", "\\"):
        return sign.replace("\\", ",")
    elif inside and sign == (";" if decimal_commas else ","):
        return f"),{_SPAN}(" if inside == "]" else ","
    elif sign == ":" and inside == "]":
        return ","
    elif sign not in (*"+-*/^%&=<>", "<=", ">=", "<>"):
        shown = sign if sign.isprintable() else f"U+{ord(sign):04X}"
        raise FormulaError(_("“%(sign)s” cannot stand here.") % {"sign": shown})
    return sign


def _unmatched() -> FormulaError:
    return FormulaError(_("The brackets do not match."))


def _malformed() -> FormulaError:
    return FormulaError(_("The formula cannot be read: a value or a sign is missing."))


def _too_deep() -> FormulaError:
    return FormulaError(_("The formula has too many levels or terms. Split it into steps."))


def _marked(quoted: re.Match[str]) -> str:
    """formualizer gives the error #N/A and the text "#N/A" alike, so the text gets a second #."""
    return '"#' + quoted[0][1:] if quoted[0].startswith('"#') else quoted[0]


def _tree(body: str, names: Sequence[str] | None) -> Node:
    try:
        parsed = formualizer.parse("=" + _QUOTED.sub(_marked, body)).to_dict()
    except (formualizer.ParserError, formualizer.TokenizerError, UnicodeError) as error:
        raise (_too_deep() if "(max " in str(error) else _malformed()) from None
    return _Converter(names).node(parsed, MAX_DEPTH)


class _Converter:
    """`names` is None for a workbook's formula."""

    def __init__(self, names: Sequence[str] | None) -> None:
        self.names = names

    def node(self, parsed: dict[str, Any], room: int) -> Node:
        if not room:
            raise _too_deep()
        match parsed:
            case {"node_type": "Literal" | "Omitted"}:
                return Constant(self.constant(parsed))
            case {"node_type": "Array", "rows": rows} if len(set(map(len, rows))) == 1 and rows[0]:
                return Matrix(tuple(tuple(map(self.constant, row)) for row in rows))
            case {"node_type": "Reference", "reference": text}:
                return Reference(text) if self.names is None else Name(self.name(text))
            case {"node_type": "UnaryOp", "operator": sign, "operand": operand}:
                return Unary(sign, self.node(operand, room - 1))
            case {"node_type": "BinaryOp", "operator": sign} if self.allows(sign):
                left, right = (self.node(parsed[side], room - 1) for side in ("left", "right"))
                return Binary(sign, left, right)
            case {"node_type": "Function", "name": name, "args": arguments}:
                return self.call(name, [self.node(one, room - 1) for one in arguments])
        raise _malformed()

    def allows(self, sign: str) -> bool:
        """A comma joins ranges and a space intersects them, in a workbook only."""
        return self.names is None or sign not in (",", " ")

    def name(self, stand_in: str) -> str:
        return (self.names or ())[int(stand_in.removeprefix(_NAMED))]

    def call(self, name: str, arguments: list[Node]) -> Node:
        if self.names is None:
            return Call(_PREFIX.sub("", name.upper()), tuple(arguments))
        if name == _SPAN and len(arguments) in (1, 2) and Constant(None) not in arguments:
            return Span(*arguments) if arguments[1:] else arguments[0]
        if name == _INDEX and isinstance(arguments[0], Name) and len(arguments) <= 3:
            return Indexed(arguments[0].name, tuple(arguments[1:]))
        if name in (_SPAN, _INDEX):
            raise _malformed()
        return Call(self.name(name), tuple(arguments))

    def constant(self, parsed: dict[str, Any]) -> Cell:
        if parsed["node_type"] == "UnaryOp" and parsed["operator"] in "+-":
            number = self.constant(parsed["operand"])
            if isinstance(number, float):
                return -number if parsed["operator"] == "-" else number
        if parsed["node_type"] not in ("Literal", "Omitted"):
            raise FormulaError(_("Only numbers and texts may stand between braces."))
        value = parsed.get("value")
        if isinstance(value, str):
            is_error = value.startswith("#") and not value.startswith("##")
            return _ERRORS.get(value, Error.VALUE) if is_error else value.removeprefix("#")
        if isinstance(value, float) and not math.isfinite(value):
            raise FormulaError(_("A number in the formula is too large."))
        return value if value is None or isinstance(value, bool) else float(value)
