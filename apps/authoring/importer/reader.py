"""An uploaded .xlsx file as `Contents`, or advice on what to send in its place."""

from typing import Any

from django.utils.translation import gettext as _

from apps.authoring.importer.contents import Cell, Chart, Contents, Rectangle, Series, Sheet, Table
from apps.formulas.values import Error
from apps.spreadsheets.decoder import COMPOUND, ZIP
from apps.spreadsheets.limits import MAX_FILE_BYTES, Refusal
from apps.spreadsheets.problems import UnreadableFile, explain
from apps.spreadsheets.reader import run_decoder

_ERRORS = {error.value: error for error in Error}


def read_workbook(name: str, data: bytes) -> Contents:
    """The bytes decide the format, whatever the name says. Raises UnreadableFile.

    An .xlsm file is read like an .xlsx one, and its macros are never opened.
    """
    try:
        check_format(data)
        return contents_from(name, run_decoder(f"{__package__}.decoder", data))
    except Refusal as refusal:
        raise explain_refusal(refusal) from None


def contents_from(name: str, reply: dict[str, Any]) -> Contents:
    """Of what the decoder gives. Raises Refusal."""
    sheets = [_sheet(**one) for one in reply.pop("sheets")]
    if not any(sheet.cells for sheet in sheets):
        raise Refusal("empty")
    return Contents(name, sheets, **reply)


def check_format(data: bytes) -> None:
    if len(data) > MAX_FILE_BYTES:
        raise Refusal("size")
    if not data.strip():
        raise Refusal("empty")
    if data.startswith(COMPOUND):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise Refusal("encrypted")
        is_word = "WordDocument".encode("utf-16-le") in data
        raise Refusal("no_workbook") if is_word else Refusal("other_workbook", ".xls")
    if data.startswith(ZIP):
        return
    start = data[:1000].removeprefix(b"\xef\xbb\xbf").lstrip()
    if start.startswith(b"<"):
        raise Refusal("markup")
    is_text = start.startswith((b"\xff\xfe", b"\xfe\xff")) or min(start, default=0) >= ord("\t")
    raise Refusal(
        "text" if is_text and not start.startswith((b"%PDF", b"{\\rtf")) else "no_workbook"
    )


def explain_refusal(refusal: Refusal) -> UnreadableFile:
    advice = _(
        "Open it in your spreadsheet program, choose “Save As” "
        "and the type “Excel Workbook (.xlsx)”."
    )
    messages = {
        "other_workbook": _("This workbook is in the %(format)s format.")
        % {"format": refusal.place},
        "entities": _("The file declares XML entities, which are not allowed in a workbook."),
    }
    if refusal.cause in messages:
        return UnreadableFile(f"{messages[refusal.cause]} {advice}")
    if refusal.cause == "text":
        return UnreadableFile(
            _(
                "This is a text file, such as CSV, which keeps no formulas. "
                "Save the workbook that has the formulas as .xlsx."
            )
        )
    if refusal.cause == "no_workbook":
        return UnreadableFile(
            _(
                "This is not an Excel workbook. "
                "Send the workbook in which you solve the task, saved as .xlsx."
            )
        )
    return explain(refusal)


def _sheet(cells: Any, merged: Any, tables: Any, charts: Any, **rest: Any) -> Sheet:
    return Sheet(
        cells={(row, column): _cell(**fields) for (row, column), fields in cells},
        merged=[Rectangle(*one) for one in merged],
        tables=[_table(**one) for one in tables],
        charts=[_chart(**one) for one in charts],
        **rest,
    )


def _cell(error: str = "", **fields: Any) -> Cell:
    if error:
        # Newer errors, such as #SPILL!, have no value of their own here.
        fields["value"] = _ERRORS.get(error, Error.VALUE)
    for name in fields.keys() & {"array", "data_table"}:
        fields[name] = Rectangle(*fields[name])
    return Cell(**fields)


def _table(rectangle: Any, columns: Any, **rest: Any) -> Table:
    return Table(rectangle=Rectangle(*rectangle), columns=tuple(columns), **rest)


def _chart(series: Any, corner: Any, **rest: Any) -> Chart:
    return Chart(tuple(Series(**one) for one in series), corner=(corner[0], corner[1]), **rest)
