"""What stands under the names of 0.1.0's speed-ups, for settings and programs that use them."""

from collections.abc import Callable, Iterable
from functools import wraps
from typing import ParamSpec, TypeVar

from django.core.wsgi import get_wsgi_application
from django.middleware.gzip import GZipMiddleware

Ids = ParamSpec("Ids")
Row = TypeVar("Row")

QuickGZipMiddleware = GZipMiddleware
site_in_lanes = get_wsgi_application


def prepared(build: Callable[Ids, Iterable[Row]]) -> Callable[Ids, list[Row]]:
    @wraps(build)
    def rows(*arguments: Ids.args, **named: Ids.kwargs) -> list[Row]:
        return list(build(*arguments, **named))

    return rows
