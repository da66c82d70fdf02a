"""Lists a release's routes, commands and the functions that its docs name for callers.

Run `python -m tests.durability.interface VERSION [MODULE:NAME ...]`. The functions of earlier
releases stay promised by their own files, so name only the new ones.
"""

import json
import os
import sys
from pkgutil import resolve_name

import django
from django.core.management import get_commands, load_command_class
from django.urls import URLResolver, get_resolver, reverse
from django.urls.converters import IntConverter

from tests.durability.public_names import RELEASES, parameters

OWN_APPS = ("apps.", "reliability_site")


def routes(patterns, prefix="", converters=None):
    """Each name, with sample arguments and the address that they give."""
    for pattern in patterns:
        taken = (converters or {}) | pattern.pattern.converters
        if isinstance(pattern, URLResolver):
            namespace = f"{pattern.namespace}:" if pattern.namespace else ""
            yield from routes(pattern.url_patterns, prefix + namespace, taken)
        elif pattern.name and (prefix != "admin:" or pattern.name.endswith("_changelist")):
            samples = {
                name: number if isinstance(converter, IntConverter) else f"text{number}"
                for number, (name, converter) in enumerate(taken.items(), start=1)
            }
            yield prefix + pattern.name, [samples, reverse(prefix + pattern.name, kwargs=samples)]


def arguments_of(command):
    """By flag, or by position from "0": how many values it takes, its choices, and if required."""
    parser = load_command_class(get_commands()[command], command).create_parser("", command)
    actions = parser._actions
    positional = [action for action in actions if not action.option_strings]
    return {
        flag: [action.nargs, action.choices and list(action.choices), action.required]
        for action in actions
        for flag in action.option_strings or [str(positional.index(action))]
    }


def main(version, *functions):
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "tests.settings")
    django.setup()
    own = sorted(name for name, app in get_commands().items() if app.startswith(OWN_APPS))
    sections = {
        "routes": dict(routes(get_resolver().url_patterns)),
        "commands": {name: arguments_of(name) for name in own},
        "functions": {path: parameters(resolve_name(path)) for path in functions},
    }
    for section, found in sections.items():
        lines = [f"{json.dumps(name)}: {json.dumps(value)}" for name, value in found.items()]
        with (RELEASES / f"{version}-{section}.json").open("x") as file:
            file.write("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
