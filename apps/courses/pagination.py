"""Long lists of students, a page at a time. templates/pager.html links the pages."""

from collections.abc import Sequence
from typing import Any, TypeVar

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest

Item = TypeVar("Item")
ROWS_PER_PAGE = 150


def page_of(request: HttpRequest, items: "Sequence[Item] | QuerySet[Any, Item]") -> "Page[Item]":
    """A number that names no page gives the nearest one."""
    return Paginator(items, ROWS_PER_PAGE).get_page(request.GET.get("page"))
