"""A defined name without its $, which means other cells for each formula that uses it."""

import re

from openpyxl.utils import column_index_from_string, get_column_letter

from apps.authoring.importer.areas import Area
from apps.authoring.importer.contents import LAST_COLUMN, LAST_ROW, Rectangle
from apps.formulas.tree import Node, Reference, with_children

_COORDINATE = re.compile(r"\$?(?:[A-Z]+|[0-9]+)")


def seen_from(home: Area, node: Node) -> Node:
    """A file spells a name as A1 would see it, and the row above A1 is the sheet's last."""
    if not isinstance(node, Reference):
        return with_children(node, lambda child: seen_from(home, child))

    def moved(found: re.Match[str]) -> str:
        if (text := found[0]).startswith("$"):
            return text
        if text.isdigit():
            return str((int(text) + home.top - 2) % LAST_ROW + 1)
        return get_column_letter((column_index_from_string(text) + home.left - 2) % LAST_COLUMN + 1)

    sheet, mark, cells = node.text.rpartition("!")
    try:
        Rectangle.parse(cells)
    except ValueError:
        return node
    return Reference(sheet + mark + _COORDINATE.sub(moved, cells.upper()))
