"""import-linter holds the order of the apps, but sees no templates and no parts of Django."""

import re
import tomllib

import pytest
from django.conf import settings
from django.template import engines

from apps import former_names
from reliability_site.slots import SLOTS

WEB_IMPORT = re.compile(r"^\s*(?:from|import) django\.(?:db|http|shortcuts|views|contrib)", re.M)

PROJECT = tomllib.loads((settings.BASE_DIR / "pyproject.toml").read_text("utf-8"))
# From the top down. What is in no app's folder, such as base.html and forms/, lies under them all.
LAYERS = ["reliability_site", *PROJECT["tool"]["importlinter"]["contracts"][0]["layers"]]
FOLDER = settings.BASE_DIR / "templates"
TEMPLATES = {
    path.relative_to(FOLDER).as_posix(): path.read_text("utf-8") for path in FOLDER.rglob("*.*")
}


@pytest.mark.parametrize(
    "app", ["reliability", "marking", "spreadsheets", "figures", "tasks", "catalog"]
)
def test_the_lower_apps_touch_no_database_and_no_request(app):
    paths = list((settings.BASE_DIR / "apps" / app).rglob("*.py"))
    assert paths
    assert [path.name for path in paths if WEB_IMPORT.search(path.read_text("utf-8"))] == []


def depth(name):
    """Of an app, a template, a static file or a route: 0 is the top."""
    app = re.split("[/:]", former_names.ROUTES.get(name, name))[0]
    return LAYERS.index(app) if app in LAYERS else len(LAYERS)


def references(source):
    """The files, routes and apps that a template's tags name."""
    libraries = engines["django"].engine.libraries
    for tag in re.findall(r"{%\s*(.*?)\s*%}", source):
        command, *words = tag.split()
        if command == "load":
            modules = [libraries[word] for word in words if word in libraries]
            yield from (module.removeprefix("apps.").split(".")[0] for module in modules)
        for _quote, text in re.findall(r"""(["'])(.*?)\1""", tag):
            if re.search(r"\.(app_name|namespace)", tag):
                yield from text.split()
            else:
                yield from re.findall(r"\w+[/:]\S*", text)


def upward_references(name, source):
    return [target for target in references(source) if depth(target) < depth(name)]


def test_a_template_names_only_its_own_app_and_those_under_it():
    assert "base.html" in TEMPLATES
    found = {name: upward_references(name, source) for name, source in TEMPLATES.items()}
    assert {name: targets for name, targets in found.items() if targets} == {}


@pytest.mark.parametrize(
    "source",
    [
        '{% include "regrading/offer.html" %}',
        '{% extends "submissions/work_base.html" %}',
        "{% load i18n references %}",
        "{% load outdated_count from regrading %}",
        "{% url 'grading:overview' assignment.pk %}",
        "{% static 'grading/keys.js' %}",
        '{% if page.view_name in "courses:list variants:given" %}',
        '{% if page.app_name == "gradebook" %}',
    ],
)
def test_an_upward_reference_is_found(source):
    assert len(upward_references("courses/page.html", source)) == 1
    assert upward_references("base.html", source)
    assert upward_references("operations/page.html", source) == []


def test_every_slot_is_filled_from_above_by_fragments_that_exist():
    places = [
        (name, slot)
        for name, source in TEMPLATES.items()
        for slot in re.findall(r"""{%\s*slot ["']?([^"' ]+)""", source)
    ]
    assert {slot for _name, slot in places} == set(SLOTS)
    for name, slot in places:
        for fragment in SLOTS[slot]:
            assert fragment in TEMPLATES, slot
            assert depth(fragment) < depth(name), slot


def test_no_line_of_a_template_runs_past_200_characters():
    long_lines = [
        f"{name}:{number}"
        for name, source in TEMPLATES.items()
        for number, line in enumerate(source.splitlines(), start=1)
        if len(line) > 200
    ]
    assert long_lines == []
