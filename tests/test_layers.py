"""import-linter holds the order of the apps, but cannot tell one part of Django from another."""

import re

import pytest
from django.conf import settings

WEB_IMPORT = re.compile(r"^\s*(?:from|import) django\.(?:db|http|shortcuts|views|contrib)", re.M)


@pytest.mark.parametrize(
    "app", ["reliability", "marking", "spreadsheets", "figures", "tasks", "catalog"]
)
def test_the_lower_apps_touch_no_database_and_no_request(app):
    paths = list((settings.BASE_DIR / "apps" / app).rglob("*.py"))
    assert paths
    assert [path.name for path in paths if WEB_IMPORT.search(path.read_text("utf-8"))] == []
