"""The names of earlier releases, and what they are called now. New code uses none of them.

Other people's programs import these paths, and queued jobs have them stored.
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
    "apps.catalog.batch": "apps.tasks.task_command",
    "apps.catalog.bundles": "apps.tasks.bundles",
    "apps.catalog.charting": "apps.tasks.shared.chart_parts",
    "apps.catalog.display": "apps.tasks.presentation.tables",
    "apps.catalog.editing": "apps.tasks.inputs.editor_texts",
    "apps.catalog.explaining": "apps.tasks.presentation.explanations",
    "apps.catalog.generating": "apps.tasks.generator",
    "apps.catalog.grouped_figures": "apps.tasks.shared.grouped_figures",
    "apps.catalog.grouped_steps": "apps.tasks.shared.grouped_steps",
    "apps.catalog.input_fields": "apps.tasks.inputs.fields",
    "apps.catalog.law_choice_steps": "apps.tasks.shared.law_choice_steps",
    "apps.catalog.law_input": "apps.tasks.inputs.laws",
    "apps.catalog.law_moments": "apps.tasks.shared.law_moments",
    "apps.catalog.management.commands.mark": "apps.tasks.management.commands.mark",
    "apps.catalog.management.commands.solve": "apps.tasks.management.commands.solve",
    "apps.catalog.pasted_values": "apps.tasks.inputs.pasted_values",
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
    "apps.catalog.working": "apps.tasks.presentation.worked_formulas",
}
# By today's module. "Class.attribute" is an attribute of that class's objects.
NAMES: dict[str, dict[str, str]] = {}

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
                setattr(module, old, getattr(module, new))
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
