"""Every route against every role. A route that no table lists fails here."""

import pkgutil
from contextlib import contextmanager
from copy import deepcopy
from importlib import import_module

import pytest
from django.contrib import admin
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import URLResolver, get_resolver, reverse

from apps import former_names
from tests import factories, roles
from tests.roles.table import EVERYONE

SUCCESS = {200, 202, 204, 302}
ROUTES = {
    name: route
    for module in pkgutil.iter_modules(roles.__path__)
    if not module.name.startswith("test_")
    for name, route in getattr(import_module(f"tests.roles.{module.name}"), "ROUTES", {}).items()
}


def route_names(patterns, prefix=""):
    for pattern in patterns:
        if not isinstance(pattern, URLResolver):
            yield prefix + (pattern.name or str(pattern.pattern))
        elif pattern.namespace != "admin":
            namespace = f"{pattern.namespace}:" if pattern.namespace else ""
            yield from route_names(pattern.url_patterns, prefix + namespace)


@pytest.fixture
def people(owner, outsider, student, classmate):
    administrator = factories.make_user("administrator", is_superuser=True, is_staff=True)
    signed_in = (owner, outsider, student, classmate, administrator)
    return {"anonymous": None} | {user.username: user for user in signed_in}


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


@contextmanager
def visitor(user):
    """Gives `visit` for this user, who signs in only once."""

    def ask(method, url, data=None):
        client.cookies = deepcopy(cookies)
        with undone(), CaptureQueriesContext(connection) as queries:
            response = getattr(client, method)(url, data)
        statements = (query["sql"] for query in queries)
        return response, [s for s in statements if s.startswith(("INSERT", "UPDATE", "DELETE"))]

    with undone():
        client = Client()
        if user:
            client.force_login(user)
        cookies = client.cookies
        yield ask


def visit(user, method, url, data=None):
    """The response, and the statements that wrote something. The database is left as it was."""
    with visitor(user) as ask:
        return ask(method, url, data)


def sent_to_sign_in(response):
    return response.status_code == 302 and "?next=" in response.url


def test_the_tables_list_every_route():
    assert set(route_names(get_resolver().url_patterns)) == {*ROUTES, *former_names.ROUTES}


@pytest.mark.parametrize("name", ROUTES)
def test_route(name, people, assignment, request, unprinted):
    assert set(people) == EVERYONE
    url = reverse(name, args=ROUTES[name].args(request.getfixturevalue))
    for role, user in people.items():
        with visitor(user) as ask:
            visits = [ask("get", url), ask("post", url, ROUTES[name].data)]
        statuses = {response.status_code for response, _writes in visits}
        if role in ROUTES[name].allowed:
            assert statuses & SUCCESS and statuses <= SUCCESS | {405}, (role, statuses)
            assert not any(sent_to_sign_in(response) for response, _writes in visits), role
            continue
        assert not any(writes for _response, writes in visits), role
        if ROUTES[name].refusal:
            assert statuses == {ROUTES[name].refusal}, role
        elif user:
            assert 404 in statuses and statuses <= {404, 405}, (role, statuses)
        else:
            assert all(sent_to_sign_in(response) for response, _writes in visits)


def test_the_admin_is_for_the_administrator_only(people):
    pages = [
        f"admin:{m._meta.app_label}_{m._meta.model_name}_changelist" for m in admin.site._registry
    ]
    for page in ("admin:index", *pages):
        opened = {
            r
            for r, user in people.items()
            if visit(user, "get", reverse(page))[0].status_code == 200
        }
        assert opened == {"administrator"}, page
