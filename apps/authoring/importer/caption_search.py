"""Which of the texts around a cell or a rectangle are its caption."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from apps.authoring.importer.captions import (
    LONGEST,
    Caption,
    is_unit,
    plain,
    read_caption,
    unit_text,
)
from apps.authoring.importer.contents import Rectangle
from apps.authoring.importer.surroundings import LEFT, RIGHT, UP, Sighting, Surroundings, Text

_NO_NEWS = re.compile(
    r"(?:значення|значение|величина|результат|values?|results?|amount|дані|данные|data)", re.I
)
AGGREGATE = re.compile(
    r"(?:сум+[аиы]?|разом|усього|всього|итого?|всего|середн[єі]|средн[еи]е|totals?|sums?|mean|average|[Σ∑])\W*",
    re.I,
)


def caption_of(around: Surroundings, rectangle: Rectangle, formula: str) -> Caption:
    left, above = _left(around, rectangle), _above(around, rectangle)
    if left and above and above.texts[0].area.left <= left.texts[0].area.right:
        above = Sighting()  # It heads the labels as well.
    beside, over = _read(left.texts), _read(above.texts, stacked=True)
    if rectangle.height > 1 or rectangle.width > 1:
        return _of_several(around, rectangle, left, above)
    if _NO_NEWS.fullmatch(over.title) and left:
        caption = joined([beside, Caption(unit=over.unit)])
    elif left and above and _is_crossing(around, rectangle, left, above):
        title = ": ".join(filter(None, (one.title or plain(one.symbol) for one in (beside, over))))
        caption = Caption(title, "", beside.unit or over.unit)
    elif left and (left.distance <= above.distance or _is_pointing(left)):
        caption = beside
    elif above.values and (total := re.fullmatch(r"=(SUM|AVERAGE)\([\w$:]+\)", formula)):
        word = _("Sum") if total[1] == "SUM" else _("Mean")
        caption = Caption(f"{word}: {over.title or plain(over.symbol)}", "", over.unit)
    else:
        caption = over
    return joined([caption, _right(around, rectangle, caption)])


def _of_several(
    around: Surroundings, rectangle: Rectangle, left: Sighting, above: Sighting
) -> Caption:
    rows, columns = row_captions(around, rectangle), column_captions(around, rectangle)
    if rows:
        left = Sighting()
    if columns:
        spanning = [text for text in above.texts if text.area.right >= rectangle.right]
        above = replace(above, texts=tuple(spanning))
    if left.values and above and not above.values:
        left = Sighting()  # It belongs to the values that stand between.
    is_row = rectangle.height == 1
    if left.distance - 3 * is_row < above.distance - (rectangle.width == 1) * 2:
        caption = _read(left.texts)
    else:
        caption = _read(above.texts, stacked=True)
    if not (caption.title or caption.symbol) and (own := rows or columns):
        listed = ", ".join(own) if len(own) < 5 else f"{own[0]} … {own[-1]}"
        caption = caption._replace(title=listed)
    if is_row:
        caption = joined([caption, Caption(unit=_right(around, rectangle, caption).unit)])
    return caption


def _is_pointing(left: Sighting) -> bool:
    return not left.values and left.texts[0].words.endswith(("=", ":"))


def _is_crossing(around: Surroundings, cell: Rectangle, left: Sighting, above: Sighting) -> bool:
    """Whether it takes both the row's label and the column's to tell the cell from others."""
    if left.texts[0].words.endswith("=") and not left.values:
        return False
    area = around.area(cell[:2])
    shares_row = left.values or (area.top, area.right + 1) in around.values
    shares_column = above.values or (area.bottom + 1, area.left) in around.values
    is_total = AGGREGATE.fullmatch(left.texts[0].words)
    if left.values and not shares_column and any(text.area.width > 1 for text in above.texts):
        return False  # A strip with a heading of its own, beside a table.
    if above.is_remote:
        # A pair under a table is more often a value and its error than two of its columns.
        return bool(is_total or left.values > 1 or (area.top, area.right + 2) in around.values)
    return bool(is_total or (shares_row and (shares_column or not left.blanks + above.blanks)))


def _left(around: Surroundings, rectangle: Rectangle) -> Sighting:
    seen = around.look(rectangle[:2], LEFT)
    # In “5 | kg | 7”, the unit belongs to the number before it.
    texts = tuple(
        text
        for text in seen.texts
        if not (_is_bare_unit(text.words) and (text.area.top, text.area.left - 1) in around.values)
    )
    if texts and seen.is_remote and not AGGREGATE.fullmatch(texts[0].words):
        return Sighting()
    return replace(seen, texts=texts)


def _above(around: Surroundings, rectangle: Rectangle) -> Sighting:
    seen = around.look(rectangle[:2], UP)
    heading = around.heading(rectangle)
    if seen and seen.blanks and heading and heading.area.top > seen.texts[0].area.top:
        return Sighting()
    texts: list[Text] = []
    for text in seen.texts:
        is_far = bool(texts or seen.blanks)
        if around.has_value_beside(text) and (is_far or text.words.endswith(("=", ":"))):
            break
        if texts and text == heading and (_read(texts).title or text.area.width > 1):
            break
        texts.append(text)
    return replace(seen, texts=tuple(texts))


def _right(around: Surroundings, rectangle: Rectangle, known: Caption) -> Caption:
    """A unit or an explanation after the value, unless it is the next value's label."""
    seen = around.look((rectangle.top, rectangle.right), RIGHT)
    parts: list[Caption] = []
    for text in () if seen.values else seen.texts:
        if _is_bare_unit(text.words) and not seen.blanks and not parts:
            if len(text.words) > 1 or not around.has_value_beside(text) or text.words == "%":
                parts.append(Caption(unit=unit_text(text.words)))
        elif (
            around.has_value_beside(text, 3)
            or around.has_value_under(text)
            or text.area.top < rectangle.top
            and seen.blanks
        ):
            break
        elif not known.title and not text.words.endswith("=") and len(text.words) < 80:
            caption = read_caption(text.words.lstrip("-–—=← "))
            if not seen.blanks or (known.symbol and len(caption.title.split()) > 1):
                parts.append(caption)
    return joined(parts)


def _is_bare_unit(words: str) -> bool:
    return is_unit(words) and not words.endswith(("=", ":"))


def _read(texts: Sequence[Text], *, stacked: bool = False) -> Caption:
    """Neighbouring labels of one value, the nearest first: a unit, a symbol, a title."""
    parts = [read_caption(text.words) for text in texts]
    for number, text in enumerate(texts[:-1]):
        # A lone “m” or “N” is a unit only where something else is the symbol.
        has_symbol = any(part.symbol for part in parts[number + 1 :])
        is_letter = len(text.words) == 1 and text.words.isascii() and text.words.isalpha()
        if _is_bare_unit(text.words) and (has_symbol or not is_letter):
            parts[number] = Caption(unit=unit_text(text.words))
    caption = joined(parts)
    titled = [(part.title, text) for part, text in zip(parts, texts, strict=True) if part.title]
    stacked = stacked and all(text.area.height == 1 for text in texts[1:])
    if stacked and titled[1:] and titled[1][1].area.width > titled[0][1].area.width:
        return caption._replace(title=f"{titled[1][0]}: {titled[0][0]}")
    if stacked and titled and not parts[0].title and titled[0][1].area.width > 1 and caption.symbol:
        return caption._replace(title=f"{caption.title}: {plain(caption.symbol)}")
    return caption


def joined(parts: Iterable[Caption]) -> Caption:
    """The first title, the first symbol and the first unit."""
    return Caption(*(next(filter(None, options), "") for options in zip(*parts, strict=True)))


def _distinct(texts: Iterable[Text | None]) -> tuple[str, ...]:
    found: dict[Text, str] = {}
    for text in texts:
        if text is None or text in found:
            return ()
        found[text] = plain(text.words).rstrip(" =:")[:LONGEST]
    return tuple(found.values()) if len(found) > 1 else ()


def row_captions(around: Surroundings, rectangle: Rectangle) -> tuple[str, ...]:
    for text in around.look(rectangle[:2], LEFT).texts[:1]:
        rows = range(rectangle.top, rectangle.bottom + 1)
        return _distinct(around.texts.get((row, text.area.right)) for row in rows)
    return ()


def column_captions(around: Surroundings, rectangle: Rectangle) -> tuple[str, ...]:
    for text in around.look(rectangle[:2], UP).texts[:1]:
        columns = range(rectangle.left, rectangle.right + 1)
        return _distinct(around.texts.get((text.area.bottom, column)) for column in columns)
    return ()
