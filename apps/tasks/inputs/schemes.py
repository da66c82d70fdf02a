"""A scheme as a task's input: "(1|2)&3|4&5", where & is series, | is parallel, & binds tighter."""

import re
from typing import Annotated, NamedTuple

from django.utils.translation import gettext as _
from pydantic import PlainSerializer, PlainValidator

from apps.figures import diagram
from apps.marking.numbers import quoted
from apps.reliability.structures import Element, Parallel, Series, Structure, joined

MAX_ELEMENTS = 40
MAX_LENGTH = 500
MAX_DEPTH = 20


class _Token(NamedTuple):
    text: str
    """Empty at the end of the scheme."""
    position: int

    def error(self, message: str) -> ValueError:
        words = {"text": quoted(self.text), "position": self.position}
        return ValueError(message % (words | {"elements": MAX_ELEMENTS, "depth": MAX_DEPTH}))


class _Reader:
    def __init__(self, text: str) -> None:
        # Word and messengers leave zero-width spaces and direction marks in copied text.
        found = re.finditer(r"[0-9]+|[^\s\u200b-\u200f\ufeff]", text)
        self.tokens = [_Token(match[0], match.start() + 1) for match in found]
        self.tokens.append(_Token("", len(text) + 1))
        self.numbers: set[int] = set()

    def whole(self) -> Structure:
        if len(self.tokens) == 1:
            raise ValueError(_("expected a scheme, such as (1|2)&3"))
        for token in self.tokens:
            if not re.fullmatch(r"[0-9]*|[&|()]", token.text):
                raise token.error(
                    _(
                        "“%(text)s” at position %(position)d has no meaning in a scheme: use "
                        "element numbers, & for series, | for parallel, and round brackets"
                    )
                )
        structure = self._parallel(0)
        if (extra := self._after_group()).text:
            raise extra.error(_("the bracket at position %(position)d was never opened"))
        if missing := set(range(1, max(self.numbers))) - self.numbers:
            message = _("element %(number)d is missing: number the elements from 1, without gaps")
            raise ValueError(message % {"number": min(missing)})
        return structure

    def _takes(self, sign: str) -> bool:
        return self.tokens[0].text == sign and bool(self.tokens.pop(0))

    def _parallel(self, depth: int) -> Structure:
        parts = [self._series(depth)]
        while self._takes("|"):
            parts.append(self._series(depth))
        return joined(Parallel, *parts)

    def _series(self, depth: int) -> Structure:
        parts = [self._part(depth)]
        while self._takes("&"):
            parts.append(self._part(depth))
        return joined(Series, *parts)

    def _part(self, depth: int) -> Structure:
        token = self.tokens.pop(0)
        if token.text.isdigit():
            return self._element(token)
        if not token.text:
            raise token.error(_("the scheme breaks off: expected an element at its end"))
        if token.text != "(":
            raise token.error(_("expected an element before “%(text)s” at position %(position)d"))
        if depth == MAX_DEPTH:
            raise token.error(
                _("at position %(position)d the brackets are more than %(depth)d deep")
            )
        inner = self._parallel(depth + 1)
        if not self._after_group().text:
            raise token.error(_("the bracket at position %(position)d is never closed"))
        return inner

    def _after_group(self) -> _Token:
        """A closing bracket or the end."""
        token = self.tokens.pop(0)
        if token.text not in ("", ")"):
            raise token.error(_("expected & or | before “%(text)s” at position %(position)d"))
        return token

    def _element(self, token: _Token) -> Element:
        number = int(token.text)
        if not 1 <= number <= MAX_ELEMENTS:
            raise token.error(
                _("“%(text)s” at position %(position)d: elements count from 1 to %(elements)d")
            )
        if number in self.numbers:
            raise token.error(_("element %(text)s appears again at position %(position)d"))
        self.numbers.add(number)
        return Element(number)


def read_scheme(given: object) -> Structure:
    """Raises ValueError with a message for the user."""
    if isinstance(given, Structure):
        return given
    # A spreadsheet turns the scheme "1" into a number.
    text = "1" if given == 1 and not isinstance(given, bool) else given
    if not isinstance(text, str):
        raise ValueError(_("expected a scheme, such as (1|2)&3"))
    if len(text) > MAX_LENGTH:
        raise ValueError(_("must be at most %(limit)s characters long") % {"limit": MAX_LENGTH})
    return _Reader(text).whole()


def scheme_diagram(scheme: Structure) -> diagram.BlockDiagram:
    return diagram.BlockDiagram(_("Reliability block diagram"), _drawn(scheme))


def _drawn(scheme: Structure) -> diagram.Part:
    if isinstance(scheme, Element):
        return diagram.Block(str(scheme.number))
    group = diagram.InSeries if isinstance(scheme, Series) else diagram.InParallel
    return group([_drawn(part) for part in scheme.parts])


SchemeInput = Annotated[
    Structure, PlainValidator(read_scheme), PlainSerializer(str, return_type=str)
]
