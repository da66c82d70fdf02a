"""The rows of the library's page, read without the drafts, which may hold many pictures."""

from dataclasses import dataclass
from datetime import datetime

from apps.accounts.models import User
from apps.authoring.models import OwnTask
from apps.authoring.store.versions import latest, offered_to
from apps.authoring.texts.task_texts import plain_title


@dataclass(frozen=True)
class Row:
    pk: int
    title: str
    date: datetime
    task_id: str = ""
    """Of the latest published version."""
    number: int | None = None
    changed: bool = False
    shared: bool = False
    retired: bool = False
    author: str = ""
    """Empty for one's own."""


def own_rows(user: User) -> list[Row]:
    found = latest().filter(own_task__author=user).defer("definition", "variants")
    versions = {one.own_task_id: one for one in found}
    own = OwnTask.objects.filter(author=user).order_by("retired", "-updated_at")
    tasks = own.values_list(
        "pk", "draft__texts__title", "updated_at", "revision", "shared", "retired"
    )
    rows = []
    for pk, words, date, revision, shared, retired in tasks:
        title = plain_title(words or {})
        if version := versions.get(pk):
            changed = version.revision != revision
            rows.append(
                Row(pk, title, date, version.task_id, version.number, changed, shared, retired)
            )
        else:
            rows.append(Row(pk, title, date))
    return rows


def shared_rows(user: User) -> list[Row]:
    versions = offered_to(user.pk).exclude(own_task__author=user)
    authors = User.objects.filter(own_tasks__shared=True).distinct().in_bulk()
    return [
        Row(pk, plain_title(words), date, task_id, number, author=authors[by].signed_name)
        for pk, words, date, task_id, number, by in versions.values_list(
            "own_task",
            "listing__title",
            "created_at",
            "task_id",
            "number",
            "own_task__author",
        )
        if by in authors
    ]
