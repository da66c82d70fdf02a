"""What a workbook calls a cell or a rectangle, judged from the texts around it."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count
from pathlib import PurePath
from weakref import WeakKeyDictionary

from django.utils.translation import gettext as _
from django.utils.translation import override

from apps.authoring.definition import Language
from apps.authoring.importer.caption_search import (
    AGGREGATE,
    caption_of,
    column_captions,
    joined,
    row_captions,
)
from apps.authoring.importer.captions import (
    LONGEST,
    is_unit,
    plain,
    read_caption,
    unit_text,
)
from apps.authoring.importer.contents import Cell, Contents, Rectangle, Sheet
from apps.authoring.importer.label_spelling import name_of, tex_of
from apps.authoring.importer.surroundings import (
    Surroundings,
    surroundings_of,
)

_LONGEST_HINT = 40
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
        caption = caption_of(around, rectangle, cell.formula)
    defined = _defined_names(contents).get((sheet.name.casefold(), rectangle), "")
    if defined and not (caption.title or caption.symbol):
        caption = joined([caption, read_caption(defined)])
    heading = _heading(sheet, around, rectangle)
    title = caption.title or plain(caption.symbol)
    if " " not in title and re.search(r"[^\W_]{2}_[^\W_]", title) and caption.title:
        title = title.replace("_", " ")
    if re.match(r"(?:[a-z]{5,}|[а-яіїєґ’']{3,})(?: |$)", title) and caption.title:
        title = title[0].upper() + title[1:]
    if AGGREGATE.fullmatch(total := title.partition(": ")[0]) and total.isupper():
        title = total.capitalize() + title[len(total) :]
    address = str(rectangle)
    with override(language_of(contents)):
        unit = _unit(cell, caption.unit)
        unnamed = _("Cells %(cells)s") if ":" in address else _("Cell %(cells)s")
    fallback = f"{heading} ({address})" if heading else unnamed % {"cells": address}
    return Label(
        title=title[: 2 * LONGEST] or fallback,
        name=name_of(defined or caption.symbol or title) or address.replace(":", "_"),
        symbol=tex_of(caption.symbol),
        unit=unit,
        heading=heading,
        row_captions=row_captions(around, rectangle),
        column_captions=column_captions(around, rectangle),
        is_found=bool(title),
    )


def describe_all(contents: Contents, places: Sequence[tuple[Sheet, Rectangle]]) -> list[Label]:
    """With no two names alike, and no two titles of one unit."""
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
        name = next(one for one in names if one not in taken)
        taken.add(name)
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
