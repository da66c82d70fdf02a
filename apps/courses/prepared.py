"""Queries that every request of a student makes, turned into SQL once.

The ORM takes several times longer to build such a query than the database takes to answer it.
"""

import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from functools import wraps
from importlib import import_module
from itertools import count
from typing import Any, Generic, ParamSpec, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import QuerySet

Ids = ParamSpec("Ids")
Row = TypeVar("Row")

MOST_IDS = 12
"""Each length of a list needs SQL of its own, so longer lists are left to the ORM."""
LARGEST_ID = 2**31 - 1
FIRST_STAND_IN = 1_987_654_000
"""The query is built on ids from here up, which no constant in it equals."""


def prepared(build: Callable[Ids, QuerySet[Any, Row]]) -> Callable[Ids, list[Row]]:
    """For a function of ids and lists of ids, whose query depends on nothing else.

    The time and the settings are among those things: they would stay as at the first call.
    The query may join, annotate and lock, but not prefetch.
    """
    thread = threading.local()

    @wraps(build)
    def rows(*arguments: Ids.args, **named: Ids.kwargs) -> list[Row]:
        lengths = tuple(len(one) if isinstance(one, list) else None for one in arguments)
        ids = _flat(arguments)
        usual = all(type(one) is int and 0 <= one <= LARGEST_ID for one in ids)
        if named or not usual or 0 in lengths or len(ids) > MOST_IDS:
            return list(build(*arguments, **named))
        compiled = vars(thread).setdefault("by_lengths", {})
        if lengths not in compiled:
            compiled[lengths] = _Compiled(build, lengths)
        return compiled[lengths].rows(ids)

    return rows


def _flat(arguments: Sequence[Any]) -> list[Any]:
    return [pk for one in arguments for pk in (one if isinstance(one, list) else [one])]


class _Compiled(Generic[Row]):
    """A query compiled for one thread's connection. It relies on Django 5.2's internals."""

    def __init__(
        self, build: Callable[..., QuerySet[Any, Row]], lengths: Sequence[int | None]
    ) -> None:
        free = count(FIRST_STAND_IN)
        arguments = [next(free) if n is None else [next(free) for _ in range(n)] for n in lengths]
        self.stand_ins, self.queryset = _flat(arguments), build(*arguments)
        self.compiler = compiler = self.queryset.query.get_compiler(DEFAULT_DB_ALIAS)
        self.sql, self.params = compiler.as_sql()
        if not all(one in self.params for one in self.stand_ins):
            raise TypeError(f"{build.__name__} must pass each of its ids to the query unchanged")
        converters = compiler.get_converters([one[0] for one in compiler.select])
        vars(compiler)["get_converters"] = lambda _columns: converters
        vars(self.queryset.query)["get_compiler"] = lambda *_args, **_kwargs: compiler

    def rows(self, ids: Sequence[int]) -> list[Row]:
        real = dict(zip(self.stand_ins, ids, strict=True))
        params = tuple(real.get(one, one) if isinstance(one, int) else one for one in self.params)
        connection = connections[DEFAULT_DB_ALIAS]
        vars(self.compiler).update(connection=connection, as_sql=lambda: (self.sql, params))
        queryset: Any = self.queryset
        with _planned_once(connection) if connection.vendor == "postgresql" else nullcontext():
            return list(queryset._iterable_class(queryset))


@contextmanager
def _planned_once(connection: Any) -> Iterator[None]:
    """PostgreSQL keeps a query's plan only if the values come apart from its text."""
    binding = import_module("django.db.backends.postgresql.base").ServerBindingCursor
    connection.close_if_health_check_failed()
    connection.ensure_connection()
    driver = connection.connection
    usual, driver.cursor_factory = driver.cursor_factory, binding
    try:
        yield
    finally:
        driver.cursor_factory = usual
