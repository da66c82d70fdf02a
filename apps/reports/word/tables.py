"""Tables with their captions. Lengths are in points."""

from django.utils.translation import gettext as _

from apps.figures.tex import literal_runs
from apps.reports.page_fit import TablePart, column_widths
from apps.reports.type_sizes import FULL, line_width
from apps.reports.word import markup
from apps.reports.word.formulas import rich

GAP = 14  # Under a table.
INSET = 3  # Parts a row's name from the border, where there is room.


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
    inset = INSET * (part.roomy_width + INSET * len(widths) < line_width())
    flush_left = f'<w:ind w:left="{markup.twips(inset)}"/><w:jc w:val="left"/>'

    def row(contents: list[str], *, keep: bool, header: bool = False) -> str:
        looks = [markup.KEEP_WITH_NEXT * keep] * len(contents)
        looks[0] += flush_left * (part.wordy and not header)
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


def widths_of(part: TablePart) -> list[float]:
    return column_widths(part.table, FULL.small_table if part.small else FULL.table, line_width())
