"""The draft that a page of the editor reads and saves."""

from collections.abc import Callable
from functools import cached_property, wraps
from typing import Any

from django.http import Http404, HttpResponse
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.requests import SignedInRequest
from apps.authoring import access
from apps.authoring.definition import Definition
from apps.authoring.editing.display import plain
from apps.authoring.editing.names import Names
from apps.authoring.models import OwnTask


class Overtaken(Exception):
    """Another request saved the draft after this one had read it."""


class Draft:
    def __init__(self, own_task: OwnTask) -> None:
        self.own_task, self.pk = own_task, own_task.pk
        self.definition = Definition.model_validate(own_task.draft)

    @cached_property
    def names(self) -> Names:
        return Names(self.definition)

    @property
    def title(self) -> str:
        return plain(self.definition.texts.title) or _("Task without a title")

    def find(self, group: str, key: str) -> Any:
        """One of its inputs, steps or charts."""
        for one in getattr(self.definition, group):
            if one.key == key:
                return one
        raise Http404

    def save(self, definition: Definition) -> None:
        if definition == self.definition:
            return
        revision = self.own_task.revision
        if not OwnTask.objects.filter(pk=self.pk, revision=revision).update(
            draft=definition.model_dump(mode="json"),
            revision=revision + 1,
            updated_at=timezone.now(),
        ):
            raise Overtaken


def with_draft(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """For the author only. An overtaken save starts again, so its form sees the other change.

    Nothing is locked meanwhile: a long calculation must not hold up the students' checks.
    """

    @wraps(view)
    def editing(request: SignedInRequest, pk: int, **arguments: Any) -> HttpResponse:
        while True:
            try:
                return view(request, Draft(access.own_task(request, pk)), **arguments)
            except Overtaken:
                for name in request.FILES:
                    request.FILES.getlist(name)[-1].seek(0)

    return editing
