"""Lists a release's public names: `python -m tests.durability.public_names VERSION`."""

import ast
import inspect
import json
import os
import sys
from importlib import import_module
from pathlib import Path

import django
from pydantic import BaseModel

RELEASES = Path(__file__).parent / "releases"


def parameters(value):
    """Each as its name, its kind, and whether it may be left out. None for plain data."""
    if not (callable(value) and (inspect.isroutine(value) or inspect.isclass(value))):
        return None
    if inspect.isclass(value) and issubclass(value, BaseModel):
        value.model_rebuild()  # Its signature is not there until it is built.
    try:
        found = inspect.signature(value).parameters.values()
    except ValueError:
        return None
    return [[one.name, one.kind.name, one.default is not one.empty] for one in found]


def _declared(body):
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name, node
        elif isinstance(node, ast.Assign | ast.AnnAssign) and node.value:
            for target in getattr(node, "targets", None) or [node.target]:
                yield from ((one.id, None) for one in ast.walk(target) if isinstance(one, ast.Name))


def names_in(path, module):
    found = {}
    for name, node in _declared(ast.parse(path.read_text("utf-8")).body):
        if name.startswith("_") or not hasattr(module, name):
            continue
        value = getattr(module, name)
        found[name] = parameters(value)
        for member, _node in _declared(node.body) if isinstance(node, ast.ClassDef) else ():
            if not member.startswith("_") and hasattr(value, member):
                found[f"{name}.{member}"] = parameters(getattr(value, member))
    return found


def main(version):
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "tests.settings")
    django.setup()
    lines = []
    for path in sorted(Path("apps").rglob("*.py")):
        name = ".".join(path.with_suffix("").parts).removesuffix(".__init__")
        if path.name != "tests.py" and "migrations" not in path.parts:
            lines.append(f"{json.dumps(name)}: {json.dumps(names_in(path, import_module(name)))}")
    with (RELEASES / f"{version}-api.json").open("x") as file:
        file.write("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
