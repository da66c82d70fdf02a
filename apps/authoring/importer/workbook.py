"""A lecturer's workbook as the draft of a task."""

from collections.abc import Mapping
from functools import partial

from django.utils.translation import gettext as _

from apps.authoring.building.calculation import calculate
from apps.authoring.building.step_rules import StepError
from apps.authoring.definition import Definition, Texts
from apps.authoring.importer import arrangement, verification
from apps.authoring.importer.areas import Area, Book, too_much_work
from apps.authoring.importer.cautions import cautions
from apps.authoring.importer.charts import carry_over
from apps.authoring.importer.contents import Contents
from apps.authoring.importer.dependencies import Dependencies
from apps.authoring.importer.draft import Draft
from apps.authoring.importer.fillers import without_fillers
from apps.authoring.importer.kinds import set_kinds
from apps.authoring.importer.labels import title_of
from apps.authoring.importer.layout import check_cells, check_quantities, lay_out
from apps.authoring.importer.pasted_series import follow_pasted
from apps.authoring.importer.reader import read_workbook
from apps.authoring.importer.references import References
from apps.authoring.importer.symbols import set_symbols
from apps.formulas.limits import TooMuchWork
from apps.formulas.values import Value
from apps.spreadsheets.problems import UnreadableFile

_MOST_FINDINGS = 2_000


def import_workbook(name: str, data: bytes) -> Definition:
    """Its findings are in the active language. Raises UnreadableFile.

    Only the reading is capped here. For a file from outside, see `process.import_capped`.
    """
    return import_contents(read_workbook(name, data))


def import_contents(contents: Contents) -> Definition:
    book = Book(contents)
    cells = (cell for sheet in contents.sheets for cell in sheet.cells.values())
    if not (count := sum(cell.is_calculated for cell in cells)):
        raise UnreadableFile(
            _("The workbook has no formulas. Upload the one in which the lab is calculated.")
        )
    check_cells(count)
    references = References(book)
    dependencies = Dependencies(book, references)
    dependencies.leave_out(_free_texts(dependencies))
    try:
        draft, values = _verified(book, dependencies)
    except TooMuchWork:
        raise too_much_work() from None
    definition = Definition(
        texts=Texts(title=draft.words(title_of(contents))), inputs=draft.inputs, steps=draft.steps
    )
    definition.steps = arrangement.working_order(definition)
    set_kinds(definition, values)
    set_symbols(definition)
    arrangement.set_tables(draft, definition, values)
    definition.charts, lost_charts = carry_over(contents, partial(draft.by_name, references))
    follow_pasted(definition, values)
    definition.sections = arrangement.sections(draft, definition)
    definition.left_out = dependencies.left_out() + lost_charts
    definition.warnings = cautions(draft, definition, values)[:_MOST_FINDINGS]
    return definition


def _free_texts(dependencies: Dependencies) -> dict[Area, str]:
    """Those that other formulas read stay, since they may be the conditions of a COUNTIF."""
    return {
        cell: _("It puts a text together, which cannot be marked.")
        for cell, formula in dependencies.formulas.items()
        if verification.builds_text(formula.skeleton) and not dependencies.is_read(cell)
    }


def _verified(book: Book, dependencies: Dependencies) -> tuple[Draft, Mapping[str, Value]]:
    """Each round leaves cells out or takes an array apart, and the book's allowance ends them."""
    loose: set[Area] = set()
    trimmed, is_trimmed = None, False
    while True:
        layout, trimmed = trimmed or lay_out(book, dependencies.formulas, loose), None
        draft = Draft(book, layout, dependencies.formulas)
        if draft.faults:
            dependencies.leave_out(draft.faults)
            continue
        try:
            values = calculate(Definition(inputs=draft.inputs, steps=draft.steps))
        except StepError as error:
            area = draft.areas[error.key]
            if any(run.is_array and run.area == area for run in layout.steps):
                loose.add(area)
            else:
                dependencies.leave_out(dict.fromkeys(area.cells(), error.cause))
            continue
        if misshapen := verification.misshapen_arrays(draft, values):
            loose |= misshapen
        elif faults := verification.faults(draft, values, dependencies):
            dependencies.leave_out(faults)
        elif not is_trimmed and (trimmed := without_fillers(draft, values)):
            check_quantities(len(trimmed.steps))
            is_trimmed = True
        else:
            return draft, values
