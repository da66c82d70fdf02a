"""Why a file was refused, in words that say what to do about it."""

from django.utils.translation import gettext as _

from apps.marking.numbers import quoted
from apps.spreadsheets import limits


class UnreadableFile(ValueError):
    """Its message is for the person who sent the file."""


def explain(refusal: limits.Refusal) -> UnreadableFile:
    messages = {
        "empty": _("The file is empty."),
        "size": _("The file is larger than %(file)d MB. Remove pictures and unneeded sheets."),
        "unpacked": _("The file unpacks to more than %(unpacked)d MB. Remove unneeded sheets."),
        "sheets": _("The file has more than %(sheets)d sheets. Remove those that are not needed."),
        "rows": _("“%(place)s” has data below row %(rows)d. Delete the extra rows."),
        "columns": _("“%(place)s” has data beyond column %(columns)d. Delete the extra columns."),
        "cells": _("With “%(place)s” the file has over %(cells)d cells. Delete unneeded data."),
        "length": _("A cell of “%(place)s” has more than %(length)d characters."),
        "effort": _("The file is damaged or too complex to read. Copy the table to a new file."),
        "encrypted": _("The file is protected by a password. Save a copy without one."),
        "damaged": _("The file is damaged. Open it in your spreadsheet program and save it again."),
        "foreign": _("This is not a table. Send an .xlsx, .xls, .ods, .csv or .txt file."),
        "document": _(
            "This kind of file is not read. Save it as .docx or .xlsx, or paste its text."
        ),
        "markup": _(
            "The file holds a web page or XML. Open it in your spreadsheet program "
            "and save it as .xlsx."
        ),
        "encoding": _("The file’s encoding is not recognised. Save it as “CSV UTF-8” or .xlsx."),
        "quote": _("A quotation mark that opens in line %(place)s is never closed."),
    }
    details = {
        "place": quoted(refusal.place),
        "file": limits.MAX_FILE_BYTES // limits.MEGABYTE,
        "unpacked": limits.MAX_UNPACKED_BYTES // limits.MEGABYTE,
        "sheets": limits.MAX_SHEETS,
        "rows": limits.MAX_ROWS,
        "columns": limits.MAX_COLUMNS,
        "cells": limits.MAX_CELLS,
        "length": limits.MAX_CELL_LENGTH,
    }
    return UnreadableFile(messages[refusal.cause] % details)
