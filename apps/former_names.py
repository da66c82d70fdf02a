"""The names of earlier releases, and what they are called now. New code uses none of them.

Other people's programs import these paths, and queued jobs have them stored. A public function's
arguments are not renamed, which is why a few still read `showing`, `standing` or `trail`.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from operator import attrgetter
from types import CodeType, ModuleType
from typing import Any

MODULES: dict[str, str] = {
    "apps.accounts.inviting": "apps.accounts.invitations",
    "apps.accounts.resetting": "apps.accounts.password_resets",
    "apps.backups.archive": "apps.operations.backup_file",
    "apps.backups.full_disk": "apps.operations.full_disk",
    "apps.backups.management.commands.backup": "apps.operations.management.commands.backup",
    "apps.backups.management.commands.restore": "apps.operations.management.commands.restore",
    "apps.backups.resending": "apps.operations.refused_form",
    "apps.backups.restoring": "apps.operations.restore",
    "apps.backups.saving": "apps.operations.backup",
    "apps.backups.tables": "apps.operations.backup_tables",
    "apps.catalog.batch": "apps.tasks.task_command",
    "apps.catalog.bundles": "apps.tasks.bundles",
    "apps.catalog.charting": "apps.tasks.shared.chart_parts",
    "apps.catalog.display": "apps.tasks.presentation.tables",
    "apps.catalog.editing": "apps.tasks.inputs.editor_texts",
    "apps.catalog.engineering_practicals.availability_indices": "apps.catalog.engineering_practicals.availability_indices.steps",
    "apps.catalog.engineering_practicals.distribution_laws": "apps.catalog.engineering_practicals.distribution_laws.steps",
    "apps.catalog.engineering_practicals.event_probability": "apps.catalog.engineering_practicals.event_probability.steps",
    "apps.catalog.engineering_practicals.experiment_statistics": "apps.catalog.engineering_practicals.experiment_statistics.steps",
    "apps.catalog.engineering_practicals.figures.availability_indices": "apps.catalog.engineering_practicals.availability_indices.figures",
    "apps.catalog.engineering_practicals.figures.distribution_laws": "apps.catalog.engineering_practicals.distribution_laws.figures",
    "apps.catalog.engineering_practicals.figures.event_probability": "apps.catalog.engineering_practicals.event_probability.figures",
    "apps.catalog.engineering_practicals.figures.experiment_statistics": "apps.catalog.engineering_practicals.experiment_statistics.figures",
    "apps.catalog.engineering_practicals.figures.redundancy_schemes": "apps.catalog.engineering_practicals.redundancy_schemes.figures",
    "apps.catalog.engineering_practicals.figures.simple_structures": "apps.catalog.engineering_practicals.simple_structures.figures",
    "apps.catalog.engineering_practicals.figures.test_planning": "apps.catalog.engineering_practicals.test_planning.figures",
    "apps.catalog.engineering_practicals.redundancy_schemes": "apps.catalog.engineering_practicals.redundancy_schemes.steps",
    "apps.catalog.engineering_practicals.simple_structures": "apps.catalog.engineering_practicals.simple_structures.steps",
    "apps.catalog.engineering_practicals.test_planning": "apps.catalog.engineering_practicals.test_planning.steps",
    "apps.catalog.engineering_practicals.texts.availability_indices": "apps.catalog.engineering_practicals.availability_indices.texts",
    "apps.catalog.engineering_practicals.texts.distribution_laws": "apps.catalog.engineering_practicals.distribution_laws.texts",
    "apps.catalog.engineering_practicals.texts.event_probability": "apps.catalog.engineering_practicals.event_probability.texts",
    "apps.catalog.engineering_practicals.texts.experiment_statistics": "apps.catalog.engineering_practicals.experiment_statistics.texts",
    "apps.catalog.engineering_practicals.texts.redundancy_schemes": "apps.catalog.engineering_practicals.redundancy_schemes.texts",
    "apps.catalog.engineering_practicals.texts.simple_structures": "apps.catalog.engineering_practicals.simple_structures.texts",
    "apps.catalog.engineering_practicals.texts.test_planning": "apps.catalog.engineering_practicals.test_planning.texts",
    "apps.catalog.explaining": "apps.tasks.presentation.explanations",
    "apps.catalog.fleet_study.figures.fleet_statistics": "apps.catalog.fleet_study.fleet_statistics.figures",
    "apps.catalog.fleet_study.fleet_statistics": "apps.catalog.fleet_study.fleet_statistics.steps",
    "apps.catalog.fleet_study.texts.fleet_statistics": "apps.catalog.fleet_study.fleet_statistics.texts",
    "apps.catalog.generating": "apps.tasks.generator",
    "apps.catalog.grouped_figures": "apps.tasks.shared.grouped_figures",
    "apps.catalog.grouped_steps": "apps.tasks.shared.grouped_steps",
    "apps.catalog.input_fields": "apps.tasks.inputs.fields",
    "apps.catalog.law_choice_steps": "apps.tasks.shared.law_choice_steps",
    "apps.catalog.law_input": "apps.tasks.inputs.laws",
    "apps.catalog.law_moments": "apps.tasks.shared.law_moments",
    "apps.catalog.machine_reliability.figures.mixed_series": "apps.catalog.machine_reliability.mixed_series.figures",
    "apps.catalog.machine_reliability.life_test": "apps.catalog.machine_reliability.life_test.steps",
    "apps.catalog.machine_reliability.mixed_series": "apps.catalog.machine_reliability.mixed_series.steps",
    "apps.catalog.machine_reliability.texts.life_test": "apps.catalog.machine_reliability.life_test.texts",
    "apps.catalog.machine_reliability.texts.mixed_series": "apps.catalog.machine_reliability.mixed_series.texts",
    "apps.catalog.management.commands.mark": "apps.tasks.management.commands.mark",
    "apps.catalog.management.commands.solve": "apps.tasks.management.commands.solve",
    "apps.catalog.pasted_values": "apps.tasks.inputs.pasted_values",
    "apps.catalog.railway_labs.failure_data": "apps.catalog.railway_labs.failure_data.steps",
    "apps.catalog.railway_labs.figures.failure_data": "apps.catalog.railway_labs.failure_data.figures",
    "apps.catalog.railway_labs.figures.hot_redundancy": "apps.catalog.railway_labs.hot_redundancy.figures",
    "apps.catalog.railway_labs.figures.idle_intervals": "apps.catalog.railway_labs.idle_intervals.figures",
    "apps.catalog.railway_labs.figures.preventive_maintenance": "apps.catalog.railway_labs.preventive_maintenance.figures",
    "apps.catalog.railway_labs.figures.repairable_risk": "apps.catalog.railway_labs.repairable_risk.figures",
    "apps.catalog.railway_labs.figures.series_risk": "apps.catalog.railway_labs.series_risk.figures",
    "apps.catalog.railway_labs.hot_redundancy": "apps.catalog.railway_labs.hot_redundancy.steps",
    "apps.catalog.railway_labs.idle_intervals": "apps.catalog.railway_labs.idle_intervals.steps",
    "apps.catalog.railway_labs.preventive_maintenance": "apps.catalog.railway_labs.preventive_maintenance.steps",
    "apps.catalog.railway_labs.repairable_risk": "apps.catalog.railway_labs.repairable_risk.steps",
    "apps.catalog.railway_labs.series_risk": "apps.catalog.railway_labs.series_risk.steps",
    "apps.catalog.railway_labs.texts.failure_data": "apps.catalog.railway_labs.failure_data.texts",
    "apps.catalog.railway_labs.texts.hot_redundancy": "apps.catalog.railway_labs.hot_redundancy.texts",
    "apps.catalog.railway_labs.texts.idle_intervals": "apps.catalog.railway_labs.idle_intervals.texts",
    "apps.catalog.railway_labs.texts.preventive_maintenance": "apps.catalog.railway_labs.preventive_maintenance.texts",
    "apps.catalog.railway_labs.texts.repairable_risk": "apps.catalog.railway_labs.repairable_risk.texts",
    "apps.catalog.railway_labs.texts.series_risk": "apps.catalog.railway_labs.series_risk.texts",
    "apps.catalog.references.index": "apps.tasks.references.index",
    "apps.catalog.references.plans": "apps.tasks.references.plans",
    "apps.catalog.references.reference": "apps.tasks.references.reference",
    "apps.catalog.references.statistical": "apps.tasks.references.statistical",
    "apps.catalog.registry": "apps.tasks.registry",
    "apps.catalog.reserve_diagrams": "apps.tasks.shared.reserve_diagrams",
    "apps.catalog.sample": "apps.tasks.shared.sample",
    "apps.catalog.scheme_input": "apps.tasks.inputs.schemes",
    "apps.catalog.series_steps": "apps.tasks.shared.series_steps",
    "apps.catalog.showing": "apps.tasks.presentation.visible_values",
    "apps.catalog.syllabus": "apps.tasks.syllabus",
    "apps.catalog.task": "apps.tasks.task",
    "apps.catalog.traction_test.batch_failures": "apps.catalog.traction_test.batch_failures.steps",
    "apps.catalog.traction_test.bayes_diagnosis": "apps.catalog.traction_test.bayes_diagnosis.steps",
    "apps.catalog.traction_test.bearing_signs": "apps.catalog.traction_test.bayes_diagnosis.signs",
    "apps.catalog.traction_test.block_redundancy": "apps.catalog.traction_test.block_redundancy.steps",
    "apps.catalog.traction_test.figures.batch_failures": "apps.catalog.traction_test.batch_failures.figures",
    "apps.catalog.traction_test.figures.bayes_diagnosis": "apps.catalog.traction_test.bayes_diagnosis.figures",
    "apps.catalog.traction_test.figures.block_redundancy": "apps.catalog.traction_test.block_redundancy.figures",
    "apps.catalog.traction_test.figures.wheel_wear": "apps.catalog.traction_test.wheel_wear.figures",
    "apps.catalog.traction_test.texts.batch_failures": "apps.catalog.traction_test.batch_failures.texts",
    "apps.catalog.traction_test.texts.bayes_diagnosis": "apps.catalog.traction_test.bayes_diagnosis.texts",
    "apps.catalog.traction_test.texts.block_redundancy": "apps.catalog.traction_test.block_redundancy.texts",
    "apps.catalog.traction_test.texts.wheel_wear": "apps.catalog.traction_test.wheel_wear.texts",
    "apps.catalog.traction_test.wheel_wear": "apps.catalog.traction_test.wheel_wear.steps",
    "apps.catalog.traction_test.wheel_wear_inputs": "apps.catalog.traction_test.wheel_wear.inputs",
    "apps.catalog.working": "apps.tasks.presentation.worked_formulas",
    "apps.courses.answer_key": "apps.variants.answer_key",
    "apps.courses.archiving": "apps.courses.archive",
    "apps.courses.copying": "apps.courses.course_copy",
    "apps.courses.dealing": "apps.courses.variant_numbering",
    "apps.courses.drawing": "apps.variants.generation",
    "apps.courses.extending": "apps.courses.extensions",
    "apps.courses.forms.assigning": "apps.courses.forms.new_assignments",
    "apps.courses.forms.giving": "apps.variants.forms.given_variants",
    "apps.courses.forms.raw_values": "apps.variants.forms.raw_values",
    "apps.courses.forms.variant": "apps.variants.forms.editor",
    "apps.courses.forms.variant_controls": "apps.variants.forms.editor_controls",
    "apps.courses.forms.wishes": "apps.courses.forms.generator_options",
    "apps.courses.giving": "apps.courses.handout",
    "apps.courses.input_preview": "apps.variants.input_preview",
    "apps.courses.paging": "apps.courses.pagination",
    "apps.courses.prepared": "reliability_site.retired",
    "apps.courses.revising": "apps.courses.revisions",
    "apps.courses.teaching": "apps.courses.instructors",
    "apps.courses.terms": "apps.courses.student_limits",
    "apps.courses.views.giving": "apps.courses.views.new_assignments",
    "apps.courses.views.teaching": "apps.courses.views.instructors",
    "apps.courses.views.variants": "apps.variants.views.editor",
    "apps.figures.block_drawing": "apps.figures.block_layout",
    "apps.figures.lettering": "apps.figures.svg_text",
    "apps.figures.state_drawing": "apps.figures.state_layout",
    "apps.figures.typesetting": "apps.figures.formula_outlines",
    "apps.grading.deciding": "apps.grading.decisions",
    "apps.grading.reviewing": "apps.grading.review",
    "apps.grading.trail": "apps.grading.audit_log",
    "apps.grading.trail_words": "apps.grading.audit_labels",
    "apps.grading.views.listing": "apps.grading.views.overview",
    "apps.jobs.consuming": "apps.jobs.consumer",
    "apps.jobs.queueing": "apps.jobs.queue",
    "apps.jobs.repeating": "apps.jobs.timer",
    "apps.jobs.running": "apps.jobs.runner",
    "apps.manual.rendering": "apps.pages.manuals",
    "apps.manual.views": "apps.pages.views.manuals",
    "apps.marking.matching": "apps.marking.matcher",
    "apps.marking.trail": "apps.marking.follow_through",
    "apps.practice.answering": "apps.practice.attempts",
    "apps.practice.starting": "apps.practice.exercises",
    "apps.privacy.erasing": "apps.operations.erasure",
    "apps.privacy.exporting": "apps.operations.student_export",
    "apps.privacy.forms": "apps.operations.forms",
    "apps.privacy.holdings": "apps.operations.student_records",
    "apps.privacy.management.commands.erase_student": "apps.operations.management.commands.erase_student",
    "apps.privacy.urls": "apps.operations.urls",
    "apps.privacy.views": "apps.operations.views",
    "apps.reference.templatetags.references": "apps.pages.templatetags.references",
    "apps.reference.views": "apps.pages.views.references",
    "apps.regrading.applying": "apps.regrading.regrade",
    "apps.reliability.fitting": "apps.reliability.law_fit",
    "apps.reliability.grouping": "apps.reliability.histogram",
    "apps.reliability.idling": "apps.reliability.idle_time",
    "apps.reports.drawings": "apps.reports.html.pdf_operators",
    "apps.reports.fitting": "apps.reports.page_fit",
    "apps.reports.issuing": "apps.reports.issued_reports",
    "apps.reports.outlines": "apps.reports.html.outlines",
    "apps.reports.queueing": "apps.reports.report_job",
    "apps.reports.seal": "apps.reports.verification",
    "apps.reports.shortcuts": "apps.reports.html.shortcuts",
    "apps.reports.storing": "apps.reports.stored_pdfs",
    "apps.reports.verifying": "apps.reports.views.verification",
    "apps.reports.views": "apps.reports.views.downloads",
    "apps.reports.zip_views": "apps.reports.views.archives",
    "apps.reports.zipping": "apps.reports.zip_job",
    "apps.rosters.forms.entering": "apps.rosters.forms.entry",
    "apps.rosters.forms.importing": "apps.rosters.forms.list_import",
    "apps.rosters.importing": "apps.rosters.list_import",
    "apps.rosters.joining": "apps.rosters.join_links",
    "apps.rosters.matching": "apps.rosters.known_students",
    "apps.rosters.planning": "apps.rosters.import_plan",
    "apps.rosters.reading.headers": "apps.rosters.lists.headers",
    "apps.rosters.reading.lists": "apps.rosters.lists.reader",
    "apps.rosters.reading.names": "apps.rosters.lists.names",
    "apps.rosters.reading.rows": "apps.rosters.lists.rows",
    "apps.rosters.reading.sheets": "apps.rosters.lists.sheets",
    "apps.rosters.reading.titles": "apps.rosters.lists.titles",
    "apps.rosters.reading.vocabulary": "apps.rosters.lists.vocabulary",
    "apps.rosters.views.activating": "apps.rosters.views.activation",
    "apps.rosters.views.importing": "apps.rosters.views.list_import",
    "apps.rosters.views.joining": "apps.rosters.views.join_requests",
    "apps.rosters.views.printing": "apps.rosters.views.slip_pages",
    "apps.showcase.previewing": "apps.pages.task_preview",
    "apps.showcase.views": "apps.pages.views.catalogue",
    "apps.spreadsheets.decoding": "apps.spreadsheets.decoder",
    "apps.spreadsheets.reading": "apps.spreadsheets.reader",
    "apps.spreadsheets.writing": "apps.spreadsheets.writer",
    "apps.submissions.answering": "apps.submissions.attempts",
    "apps.submissions.merging": "apps.submissions.draft_edits",
    "apps.submissions.standing": "apps.submissions.status",
    "apps.submissions.typed": "apps.submissions.form_fields",
    "apps.submissions.views.answers": "apps.submissions.views.sheets",
    "apps.submissions.views.opening": "apps.submissions.views.own_sheet",
    "apps.variants.columns": "apps.variants.files.columns",
    "apps.variants.exporting": "apps.variants.files.writer",
    "apps.variants.forms": "apps.variants.forms.sets",
    "apps.variants.importing": "apps.variants.files.import_plan",
    "apps.variants.printing": "apps.variants.print_pages",
    "apps.variants.reading": "apps.variants.files.block_reader",
    "apps.variants.table": "apps.variants.files.table",
    "apps.variants.views.printing": "apps.variants.views.print_pages",
    "apps.workbooks.marks": "apps.submissions.workbooks.hidden_labels",
    "apps.workbooks.page": "apps.submissions.workbooks.worksheet",
    "apps.workbooks.reading": "apps.submissions.workbooks.reader",
    "apps.workbooks.uploading": "apps.submissions.workbooks.upload",
    "apps.workbooks.views": "apps.submissions.views.workbooks",
    "apps.workbooks.writing": "apps.submissions.workbooks.writer",
    "reliability_site.compressing": "reliability_site.retired",
    "reliability_site.lanes": "reliability_site.retired",
    "reliability_site.starting": "reliability_site.startup_lock",
    "scripts.benchmarks.growing": "scripts.benchmarks.course_size",
    "scripts.benchmarks.printing": "scripts.benchmarks.report_speed",
    "scripts.benchmarks.solving": "scripts.benchmarks.solve_speed",
    "scripts.benchmarks.submitting": "scripts.benchmarks.submission_speed",
    "scripts.benchmarks.weighing": "scripts.benchmarks.page_weight",
}
# By today's module. "Class.attribute" is an attribute of that class's objects.
NAMES: dict[str, dict[str, str]] = {
    "apps.accounts.models": {"invitation_token": "new_token", "invitation_expiry": "link_expiry"},
    "apps.catalog.railway_labs.failure_data.steps": {
        name: f"inputs.{name}" for name in ("GROUPS", "MOST_VALUES", "SIGNIFICANCE", "VARIATIONS")
    },
    "apps.catalog.railway_labs.idle_intervals.steps": {"MOST_WORKED": "workings.MOST_WORKED"},
    "apps.courses.forms.generator_options": {"WishFields": "GeneratorOptionFields"},
    "apps.courses.models.assignment": {"Part.wishes": "generator_options"},
    "apps.courses.student_limits": {"Terms": "StudentLimits", "terms_of": "limits_of"},
    "apps.marking.follow_through": {"Trail": "FollowThrough"},
    "apps.practice.models": {"Exercise.showing": "visible"},
    "apps.reports.issued_reports": {"seal_of": "verification_of"},
    "apps.reports.pdf": {"STYLESHEETS": "printing.STYLESHEETS"},
    "apps.reports.report": {"Report.seal": "verification", "Chapter.showing": "visible"},
    "apps.reports.verification": {"Seal": "Verification"},
    "apps.rosters.lists.sheets": {"Reading": "StudentList"},
    "apps.submissions.status": {
        "Standing": "WorkStatus",
        "SheetStanding": "SheetStatus",
        "standing_of": "status_of",
        "standings_of": "statuses_of",
        "SheetStatus.showing": "visible",
        "WorkStatus.terms": "limits",
    },
    "apps.submissions.views.own_sheet": {"opened_standing": "opened_status"},
    "apps.submissions.workflow": {"check": "grade_or_return", "locked_standing": "locked_status"},
    "apps.tasks.presentation.visible_values": {"Showing": "VisibleValues"},
    "apps.tasks.task": {"Wish": "GeneratorOption", "Task.wishes": "generator_options"},
}
# For `reverse` and `{% url %}`. The addresses themselves have not changed.
ROUTES: dict[str, str] = {
    "courses:edit_variant": "variants:edit",
    "courses:given": "variants:given",
    "courses:new_variant": "variants:new",
    "courses:preview_input": "variants:preview_input",
    "courses:variant": "variants:answer_key",
    "courses:variants": "variants:list",
    "manual:instructors": "pages:instructors_help",
    "manual:students": "pages:help",
    "privacy:export": "operations:export",
    "privacy:own_export": "operations:own_export",
    "privacy:search": "operations:search",
    "privacy:student": "operations:student",
    "reference:index": "pages:references",
    "reference:table": "pages:reference",
    "showcase:catalogue": "pages:catalogue",
    "showcase:sample": "pages:sample_report",
    "showcase:task": "pages:task",
    "workbooks:download": "submissions:workbook",
    "workbooks:upload": "submissions:upload_workbook",
}

# These were modules, and are now packages that hold them.
_GROWN = {old for old, new in MODULES.items() if new.startswith(f"{old}.")}
_PARENTS = {old.rsplit(".", up)[0] for old in MODULES for up in range(1, old.count("."))}


def paths_of(module: str, name: str) -> list[str]:
    """Every dotted path that a function has had, today's first."""
    modules = [module, *(old for old, new in MODULES.items() if new == module)]
    names = [name, *(old for old, new in NAMES.get(module, {}).items() if new == name)]
    return [f"{one}.{other}" for one in modules for other in names]


class _Alias(Loader):
    """Both paths give the same module, so that classes and caches exist once."""

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MODULES[module.__name__])

    def get_code(self, name: str) -> CodeType:
        """For `python -m`."""
        source = f"import runpy; runpy.run_module({MODULES[name]!r}, run_name='__main__')"
        return compile(source, name, "exec")


class _WithFormerNames(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        for old, new in NAMES.get(self.name, {}).items():
            owner, _dot, attribute = old.rpartition(".")
            if owner:
                setattr(getattr(module, owner), attribute, _forwarded(new))
            else:
                setattr(module, old, attrgetter(new)(module))
        if self.name in _GROWN:
            vars(module)["__getattr__"] = self._from_inner_module

    def _from_inner_module(self, name: str) -> Any:
        if name.startswith("_") or find_spec(f"{self.name}.{name}"):
            raise AttributeError(f"module {self.name!r} has no attribute {name!r}")
        return getattr(import_module(MODULES[self.name]), name)


def _forwarded(name: str) -> property:
    return property(attrgetter(name), lambda owner, value: setattr(owner, name, value))


class _Finder(MetaPathFinder):
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name in NAMES or name in _GROWN:
            spec = PathFinder.find_spec(name, path)
            if spec and spec.origin:
                spec.loader = _WithFormerNames(name, spec.origin)
            return spec
        if name in MODULES:
            return ModuleSpec(name, _Alias(), origin=name)
        if name in _PARENTS and not PathFinder.find_spec(name, path):
            # A package that is gone, but whose modules are in the table.
            return ModuleSpec(name, None, is_package=True)
        return None


def install() -> None:
    sys.meta_path.insert(0, _Finder())
