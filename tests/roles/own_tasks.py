from apps.authoring.store import sample_tasks
from tests import factories
from tests.authoring.factories import make_own_task, publish, spares
from tests.roles.table import ANY_INSTRUCTOR, INSTRUCTOR, Route


def draft(get_fixture):
    return [make_own_task(get_fixture("owner")).pk]


def sample(get_fixture):
    return sample_tasks.names()[:1]


def outdated_part(get_fixture):
    task = make_own_task(get_fixture("owner"))
    assignment = factories.make_assignment(get_fixture("group"), publish(task).task_id)
    publish(task, spares(number=2))
    return [assignment.parts.get().pk]


ROUTES = {
    "authoring:library": Route(ANY_INSTRUCTOR),
    "authoring:new": Route(ANY_INSTRUCTOR),
    "authoring:sample": Route(ANY_INSTRUCTOR, sample),
    "authoring:sample_workbook": Route(ANY_INSTRUCTOR, sample),
    "authoring:move": Route(INSTRUCTOR, outdated_part),
    **{
        f"authoring:{name}": Route(INSTRUCTOR, draft)
        for name in ("publish", "try", "copy", "export", "offer", "delete")
    },
}
