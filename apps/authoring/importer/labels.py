"""What a workbook calls a cell or a rectangle, judged from the texts around it."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count
from pathlib import PurePath
from unicodedata import normalize
from weakref import WeakKeyDictionary

from django.utils.translation import gettext as _
from django.utils.translation import override

from apps.authoring.definition import Language
from apps.authoring.importer.captions import (
    GREEK,
    LONGEST,
    Caption,
    is_unit,
    plain,
    read_caption,
    unit_text,
)
from apps.authoring.importer.contents import Cell, Contents, Rectangle, Sheet
from apps.authoring.importer.surroundings import (
    LEFT,
    RIGHT,
    UP,
    Sighting,
    Surroundings,
    Text,
    surroundings_of,
)
from apps.formulas.parser import TRUTHS
from apps.formulas.tree import COLUMN, ROW
from apps.formulas.typesetter import symbol_tex

_LONGEST_NAME, _LONGEST_HINT = 32, 40
_NO_NEWS = re.compile(
    r"(?:значення|значение|величина|результат|values?|results?|amount|дані|данные|data)", re.I
)
_AGGREGATE = re.compile(
    r"(?:сум+[аиы]?|разом|усього|всього|итого?|всего|середн[єі]|средн[еи]е|totals?|sums?|mean|average|[Σ∑])\W*",
    re.I,
)
_UNNAMED_SHEET = re.compile(r"(?:sheet|лист|аркуш|tabelle|feuil|hoja|arkusz)\s*\d*", re.I)
_languages: WeakKeyDictionary[Contents, Language] = WeakKeyDictionary()
_names: WeakKeyDictionary[Contents, dict[tuple[str, Rectangle], str]] = WeakKeyDictionary()


@dataclass(frozen=True)
class Label:
    title: str
    """Never empty."""
    name: str
    """Fit for a formula. `describe_all` makes it distinct."""
    symbol: str = ""
    """TeX."""
    unit: str = ""
    heading: str = ""
    """Of the block that it stands in, or else the sheet's name, if someone chose that."""
    row_captions: tuple[str, ...] = ()
    column_captions: tuple[str, ...] = ()
    """Only if each row, or each column, has a text of its own."""
    is_found: bool = True
    """If not, the title and the name are made from its address."""


def describe(contents: Contents, sheet: Sheet, rectangle: Rectangle) -> Label:
    around = surroundings_of(sheet)
    cell = sheet.cells.get(rectangle[:2], Cell())
    with override(language_of(contents)):
        caption = _caption(around, rectangle, cell.formula)
    defined = _defined_names(contents).get((sheet.name.casefold(), rectangle), "")
    if defined and not (caption.title or caption.symbol):
        caption = _joined([caption, read_caption(defined)])
    heading = _heading(sheet, around, rectangle)
    title = caption.title or plain(caption.symbol)
    if " " not in title and re.search(r"[^\W_]{2}_[^\W_]", title) and caption.title:
        title = title.replace("_", " ")
    if re.match(r"(?:[a-z]{5,}|[а-яіїєґ’']{3,})(?: |$)", title) and caption.title:
        title = title[0].upper() + title[1:]
    if _AGGREGATE.fullmatch(total := title.partition(": ")[0]) and total.isupper():
        title = total.capitalize() + title[len(total) :]
    address = str(rectangle)
    with override(language_of(contents)):
        unit = _unit(cell, caption.unit)
        unnamed = _("Cells %(cells)s") if ":" in address else _("Cell %(cells)s")
    fallback = f"{heading} ({address})" if heading else unnamed % {"cells": address}
    return Label(
        title=title[: 2 * LONGEST] or fallback,
        name=_name(defined or caption.symbol or title) or address.replace(":", "_"),
        symbol=_tex(caption.symbol),
        unit=unit,
        heading=heading,
        row_captions=_row_captions(around, rectangle),
        column_captions=_column_captions(around, rectangle),
        is_found=bool(title),
    )


def describe_all(contents: Contents, places: Sequence[tuple[Sheet, Rectangle]]) -> list[Label]:
    """With no two names alike in any case of letters, and no two titles of one unit."""
    labels = [describe(contents, *place) for place in places]
    hints = (
        [label.heading if len(label.heading) <= _LONGEST_HINT else "" for label in labels],
        [sheet.name for sheet, _rectangle in places],
        [str(rectangle) for _sheet, rectangle in places],
    )
    added: list[tuple[str, ...]] = [()] * len(labels)
    for hint in hints:
        alike: dict[object, set[str]] = {}
        for label, extra, one in zip(labels, added, hint, strict=True):
            alike.setdefault((label.title, label.unit, extra), set()).add(one)
        added = [
            (*extra, one)
            if one and alike[label.title, label.unit, extra] - {one} and one not in label.title
            else extra
            for label, extra, one in zip(labels, added, hint, strict=True)
        ]
    taken: set[str] = set()
    uses: Counter[str] = Counter()
    for number, (label, extra) in enumerate(zip(labels, added, strict=True)):
        names = (f"{label.name}_{n + 1}" if n else label.name for n in count(uses[label.name]))
        name = next(one for one in names if one.casefold() not in taken)
        taken.add(name.casefold())
        uses[label.name] += 1
        title = f"{label.title[:250]} ({', '.join(extra)})" if extra else label.title
        labels[number] = replace(label, title=title, name=name)
    return labels


def language_of(contents: Contents) -> Language:
    """Russian counts as Ukrainian, the nearer of the site's two."""
    if contents not in _languages:
        cells = (cell for sheet in contents.sheets for cell in sheet.cells.values())
        texts = {cell.value[:LONGEST] for cell in cells if isinstance(cell.value, str)}
        words = re.findall(r"[^\W\d_]{3,}", " ".join([*texts, *(s.name for s in contents.sheets)]))
        cyrillic = sum(bool(re.search("[а-яіїєґ]", word.lower())) for word in words)
        _languages[contents] = "uk" if 4 * cyrillic >= len(words) else "en"
    return _languages[contents]


def title_of(contents: Contents) -> str:
    """A heading at the top of the first sheet, or else the file's own title, or its name."""
    for sheet in [one for one in contents.sheets if one.cells and not one.hidden][:1]:
        around, top = surroundings_of(sheet), min(sheet.cells)[0]
        texts = {text for (row, _column), text in around.texts.items() if row <= top + 1}
        for text in sorted(texts, key=lambda one: one.area):
            is_wide = text.area.width > 2 and len(text.words) > 25
            is_alone = not any(
                around.is_filled((text.area.top, text.area.right + n)) for n in range(1, 30)
            )
            is_first = text.area[:2] == min(sheet.cells) and len(text.words) > 12
            if (is_wide or (is_first and is_alone)) and not around.has_value_under(text):
                return plain(text.words)[:LONGEST]
    return (contents.title or PurePath(contents.name).stem.replace("_", " "))[:LONGEST]


def _caption(around: Surroundings, rectangle: Rectangle, formula: str) -> Caption:
    left, above = _left(around, rectangle), _above(around, rectangle)
    if left and above and above.texts[0].area.left <= left.texts[0].area.right:
        above = Sighting()  # It heads the labels as well.
    beside, over = _read(left.texts), _read(above.texts, stacked=True)
    if rectangle.height > 1 or rectangle.width > 1:
        return _of_several(around, rectangle, left, above)
    if _NO_NEWS.fullmatch(over.title) and left:
        caption = _joined([beside, Caption(unit=over.unit)])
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
    return _joined([caption, _right(around, rectangle, caption)])


def _of_several(
    around: Surroundings, rectangle: Rectangle, left: Sighting, above: Sighting
) -> Caption:
    rows, columns = _row_captions(around, rectangle), _column_captions(around, rectangle)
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
        caption = _joined([caption, Caption(unit=_right(around, rectangle, caption).unit)])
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
    is_total = _AGGREGATE.fullmatch(left.texts[0].words)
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
    if texts and seen.is_remote and not _AGGREGATE.fullmatch(texts[0].words):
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
    return _joined(parts)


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
    caption = _joined(parts)
    titled = [(part.title, text) for part, text in zip(parts, texts, strict=True) if part.title]
    stacked = stacked and all(text.area.height == 1 for text in texts[1:])
    if stacked and titled[1:] and titled[1][1].area.width > titled[0][1].area.width:
        return caption._replace(title=f"{titled[1][0]}: {titled[0][0]}")
    if stacked and titled and not parts[0].title and titled[0][1].area.width > 1 and caption.symbol:
        return caption._replace(title=f"{caption.title}: {plain(caption.symbol)}")
    return caption


def _joined(parts: Iterable[Caption]) -> Caption:
    """The first title, the first symbol and the first unit."""
    return Caption(*(next(filter(None, options), "") for options in zip(*parts, strict=True)))


def _distinct(texts: Iterable[Text | None]) -> tuple[str, ...]:
    found: dict[Text, str] = {}
    for text in texts:
        if text is None or text in found:
            return ()
        found[text] = plain(text.words).rstrip(" =:")[:LONGEST]
    return tuple(found.values()) if len(found) > 1 else ()


def _row_captions(around: Surroundings, rectangle: Rectangle) -> tuple[str, ...]:
    for text in around.look(rectangle[:2], LEFT).texts[:1]:
        rows = range(rectangle.top, rectangle.bottom + 1)
        return _distinct(around.texts.get((row, text.area.right)) for row in rows)
    return ()


def _column_captions(around: Surroundings, rectangle: Rectangle) -> tuple[str, ...]:
    for text in around.look(rectangle[:2], UP).texts[:1]:
        columns = range(rectangle.left, rectangle.right + 1)
        return _distinct(around.texts.get((text.area.bottom, column)) for column in columns)
    return ()


def _heading(sheet: Sheet, around: Surroundings, rectangle: Rectangle) -> str:
    if text := around.heading(rectangle):
        return plain(text.words).rstrip(" :")
    return "" if _UNNAMED_SHEET.fullmatch(sheet.name) else sheet.name


def _defined_names(contents: Contents) -> dict[tuple[str, Rectangle], str]:
    if contents not in _names:
        found = _names[contents] = {}
        for names in (contents.names, *(sheet.names for sheet in contents.sheets)):
            for name, formula in names.items():
                sheet, _mark, cells = formula.rpartition("!")
                with suppress(ValueError):
                    if not name.startswith(("_", "solver_")):
                        sheet = sheet.strip("'").replace("''", "'").casefold()
                        found[sheet, Rectangle.parse(cells)] = name
    return _names[contents]


def _unit(cell: Cell, labelled: str) -> str:
    literals = re.findall(r'"([^"]*)"|\[\$([^\]-]+)', cell.number_format.split(";")[0])
    if "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format):
        # The cell shows 5% but holds 0.05, and that is what a student is given or asked for.
        return _("as a fraction")
    shown = "".join(map("".join, literals)).strip()
    return labelled or (unit_text(shown) if is_unit(shown) else "")


def _name(wording: str) -> str:
    for sign, word in {
        "^2": "2",
        "²": "2",
        "^": "",
        "№": "No",
        "∑": "Σ",
        "∆": "Δ",
        "’": "",
        "'": "",
    }.items():
        wording = wording.replace(sign, word)
    words = re.findall(r"[^\W_]+", re.sub(r"^[\W\d]+", "", normalize("NFKC", wording)))
    name = words[0][:_LONGEST_NAME] if words else ""
    for word in words[1:]:
        if len(name) + len(word) >= _LONGEST_NAME:
            break
        name += f"_{word}"
    name = re.sub(r"(?<=\w{8})_(?:з|із|на|о|по|для|до|в|у|и|і|of|for|the|in|to|a)$", "", name)
    if name[:1].isdigit():
        return ""
    return f"{name}_value" if name.lower() in (ROW, COLUMN) or name.upper() in TRUTHS else name


def _tex(symbol: str) -> str:
    found = re.fullmatch(r"(.+?)(?:\((.+)\))?", normalize("NFKC", symbol))
    if not found:
        return ""
    raised = "".join(map("".join, re.findall(r"\^\{(\w+)\}|\^(\w)|(\*)", found[1])))
    body = re.sub(r"\^\{[^{}]*\}|\^\w|[*′']", "", found[1])
    body = re.sub(r"^([A-Za-z])i$", r"\1_i", body)  # In a table, xi and pi are not Greek.
    first, *rest = re.findall(r"[^\W_]+", body) or [""]
    tex = symbol_tex("_".join(filter(None, (GREEK.get(first, first), "".join(rest)))))
    if re.search("[′']", found[1]):
        tex = f"{{{tex}}}'"
    if raised:
        # In braces, a subscript would be hidden from the index that a table adds to it.
        tex = f"{{{tex}}}" if "'" in tex or "^" in tex or "_{i}" not in tex else tex
        tex = f"{tex}^{{{'*' if '*' in raised else symbol_tex(raised)}}}"
    arguments = ", ".join(map(symbol_tex, re.findall(r"\w+", found[2] or "")))
    return f"{tex}({arguments})" if arguments else tex
