"""What the environment's variables and the project's declarations mean."""

import ast
import re
import sys
from importlib.metadata import packages_distributions
from pathlib import Path
from runpy import run_path

import pytest
from packaging.utils import canonicalize_name

from reliability_site.environment import mail_settings

CHECKOUT = Path(__file__).parents[1]


@pytest.mark.parametrize("value", ["$ecret", "$$", "$HOME", r"a\$b"])
@pytest.mark.parametrize("name", ["SECRET_KEY", "DEFAULT_FROM_EMAIL"])
def test_a_value_is_read_as_it_is(monkeypatch, name, value):
    monkeypatch.setenv(name, value)
    assert run_path(str(CHECKOUT / "reliability_site/settings.py"))[name] == value


@pytest.mark.parametrize(
    ("url", "port", "implicit", "upgraded"),
    [
        ("smtps://u:p@mail.invalid:465", 465, True, False),
        ("smtps://u:p@mail.invalid", 465, True, False),
        ("smtp+tls://u:p@mail.invalid:465", 465, True, False),
        ("smtp+ssl://u:p@mail.invalid:2465", 2465, True, False),
        ("smtps://u:p@mail.invalid:587", 587, False, True),
        ("smtp://mail.invalid:25", 25, False, False),
    ],
)
def test_the_kind_of_tls_suits_the_port(url, port, implicit, upgraded):
    found = {"EMAIL_USE_SSL": False, "EMAIL_USE_TLS": False} | mail_settings(url)
    assert found["EMAIL_PORT"] == port
    assert (found["EMAIL_USE_SSL"], found["EMAIL_USE_TLS"]) == (implicit, upgraded)


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


def test_every_imported_package_is_declared():
    own = ("apps", "reliability_site")
    paths = [path for folder in own for path in (CHECKOUT / folder).rglob("*.py")]
    shipped = [path for path in paths if path.name not in ("tests.py", "conftest.py")]
    imported = {name for path in shipped for name in imported_by(path)}
    text = (CHECKOUT / "requirements.in").read_text()
    # botocore is imported only for a backend that has already loaded it.
    declared = {*map(canonicalize_name, re.findall(r"^[\w-]+", text, re.MULTILINE)), "botocore"}
    providers = packages_distributions()
    assert not [
        name
        for name in imported - {*own, *sys.stdlib_module_names}
        if declared.isdisjoint(map(canonicalize_name, providers.get(name, [])))
    ]
