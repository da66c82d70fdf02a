"""Tables with their captions. Lengths are in points."""

from django.utils.translation import gettext as _

from apps.figures.formulas import plain_text
from apps.figures.svg_text import text_width
from apps.figures.tex import literal_runs
from apps.reports.page_fit import CELL_PADDING, TablePart
from apps.reports.type_sizes import line_width
from apps.reports.word import markup
from apps.reports.word.formulas import rich
from apps.tasks.presentation.tables import Table

LONGEST_UNBROKEN = 12  # In rows.
GAP = 14  # Under a table.


def caption(label: str, sequence: str, number: int, title: object) -> str:
    """`label` holds %(number)s, which becomes a field that Word renumbers."""
    before, _number, after = label.partition("%(number)s")
    count = markup.field(rf"SEQ {sequence} \* ARABIC", number)
    return markup.run(before) + count + markup.run(f"{after} – ") + rich(title)


def grid(part: TablePart, *, whole: bool) -> str:
    if part.continued:
        title = markup.run(_("Table %(number)s, continued") % {"number": part.number})
    else:
        title = caption(_("Table %(number)s"), "Table", part.number, part.table.title)
    return markup.paragraph("TableCaption", title) + _table(part, whole)


def _table(part: TablePart, whole: bool) -> str:
    table, widths = part.table, widths_of(part)
    style = "TableTextSmall" if part.small else "TableText"

    def row(contents: list[str], *, keep: bool, header: bool = False) -> str:
        looks = [markup.KEEP_WITH_NEXT * keep] * len(contents)
        looks[0] += '<w:jc w:val="left"/>' * (part.wordy and not header)
        cells = (
            markup.cell(markup.paragraph(style, content, look), width)
            for content, look, width in zip(contents, looks, widths, strict=True)
        )
        return markup.row(cells, header=header)

    rows = [row(list(map(rich, table.header)), keep=True, header=True)] if table.header else []
    last = len(table.rows) - 1
    for place, one in enumerate(table.rows):
        cells = [markup.runs(literal_runs(cell.text)) for cell in one.cells]
        keep = place < last if whole else markup.kept(place, len(table.rows))
        rows.append(row([rich(one.label), *cells], keep=keep))
    return markup.table("TableGrid", widths, rows) if rows else ""


def texts_of(table: Table) -> list[list[str]]:
    """The header, if there is one, and the rows, as plain text."""
    rows = [[plain_text(row.label), *(cell.text for cell in row.cells)] for row in table.rows]
    return [list(map(plain_text, table.header))] * bool(table.header) + rows


def widths_of(part: TablePart) -> list[float]:
    """Each column gets its longest word, and the room that is left goes to those that wrap."""
    room, columns = line_width(), list(zip(*texts_of(part.table), strict=True))
    least = [max(map(_width, set(" ".join(column).split(" ")))) for column in columns]
    most = [max(map(_width, set(column))) for column in columns]
    if sum(least) >= room:
        return [width * room / sum(least) for width in least]
    if sum(most) <= room:
        return [width + (room - sum(most)) / len(most) for width in most]
    share = (room - sum(least)) / (sum(most) - sum(least))
    return [low + (high - low) * share for low, high in zip(least, most, strict=True)]


def _width(text: str) -> float:
    return text_width(literal_runs(text)) + CELL_PADDING
