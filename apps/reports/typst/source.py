"""Python's values as Typst code. Text gets in only as a string, so none can become a command."""

import re

# Typst would break the line at some of these, and XML, which a picture is, forbids the others.
UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


class Code(str):
    """An expression in Typst, where any other `str` is text."""

    __slots__ = ()


def quoted(text: str) -> Code:
    text = UNPRINTABLE.sub(" ", text).replace("\\", "\\\\").replace('"', '\\"')
    return Code(f'"{text}"')


def points(length: float) -> Code:
    return Code(f"{length:.2f}pt")


def written(value: object) -> str:
    match value:
        case Code():
            return value
        case None:
            return "none"
        case bool():
            return str(value).lower()
        case int() | float():
            return f"{value:g}"
        case dict():
            return f"(:{_named(value)})"
        case list() | tuple():
            return f"({''.join(f'{written(one)},' for one in value)})"
    return quoted(str(value))


def call(function: str, *arguments: object, **named: object) -> Code:
    return Code(f"{function}({''.join(f'{written(one)},' for one in arguments)}{_named(named)})")


def _named(values: dict[str, object]) -> str:
    return ",".join(f"{name.replace('_', '-')}:{written(one)}" for name, one in values.items())
