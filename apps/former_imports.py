"""The import hook that makes the names in `former_names` work."""

import sys
from collections.abc import Callable, Sequence
from functools import partial, wraps
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from operator import attrgetter
from pkgutil import resolve_name
from types import CodeType, ModuleType
from typing import Any

from apps.former_names import ARGUMENTS, MODULES, NAMES

# These were modules, and are now packages that hold them.
_GROWN = {old for old, new in MODULES.items() if new.startswith(f"{old}.")}
_PARENTS = {old.rsplit(".", up)[0] for old in MODULES for up in range(1, old.count("."))}
_AMENDED = _GROWN.union(NAMES, *ARGUMENTS.values())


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
        # Arguments first, so that a former name gives the function that takes them.
        for (old, new), takers in ARGUMENTS.items():
            for path in takers.get(self.name, "").split():
                _accept_argument(module, path, old, new)
        for old, new in NAMES.get(self.name, {}).items():
            owner, _dot, attribute = old.rpartition(".")
            if owner:
                setattr(getattr(module, owner), attribute, _forwarded(new))
            elif ":" in new:
                vars(module)["__getattr__"] = self._from_elsewhere
            else:
                setattr(module, old, attrgetter(new)(module))
        if self.name in _GROWN:
            vars(module)["__getattr__"] = self._from_elsewhere

    def _from_elsewhere(self, name: str) -> Any:
        if ":" in (new := NAMES.get(self.name, {}).get(name, "")):
            return resolve_name(new)
        if self.name not in _GROWN or name.startswith("_") or find_spec(f"{self.name}.{name}"):
            raise AttributeError(f"module {self.name!r} has no attribute {name!r}")
        return getattr(import_module(MODULES[self.name]), name)


def _forwarded(name: str) -> property:
    if ":" in name:
        return property(lambda owner: resolve_name(name)(owner))
    return property(attrgetter(name), lambda owner, value: setattr(owner, name, value))


def _accept_argument(module: ModuleType, path: str, old: str, new: str) -> None:
    """A class's objects get the attribute too."""
    parent, _dot, name = path.rpartition(".")
    owner = getattr(module, parent) if parent else module
    taker, renaming = vars(owner)[name], partial(_renaming, old, new)
    if isinstance(taker, type):
        taker.__init__ = renaming(vars(taker)["__init__"])  # type: ignore[misc]
        if not hasattr(taker, old):
            setattr(taker, old, _forwarded(new))
    elif isinstance(taker, classmethod):
        setattr(owner, name, classmethod(renaming(taker.__func__)))
    else:
        setattr(owner, name, renaming(taker))


def _renaming(old: str, new: str, function: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(function)
    def call(*arguments: Any, **named: Any) -> Any:
        if old in named:  # It wins, since `dataclasses.replace` passes the present name as well.
            named[new] = named.pop(old)
        return function(*arguments, **named)

    vars(call)["former_arguments"] = getattr(function, "former_arguments", {}) | {old: new}
    return call


class _Finder(MetaPathFinder):
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name in _AMENDED:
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
