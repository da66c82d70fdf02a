from tests.factories import make_assignment
from tests.roles.table import INSTRUCTOR, Route


def with_a_scheme(get_fixture):
    return [make_assignment(get_fixture("group"), "idle-intervals").parts.get().pk]


ROUTES = {
    "variants:given": Route(INSTRUCTOR, "assignment"),
    "variants:list": Route(INSTRUCTOR, "assignment"),
    "variants:new": Route(INSTRUCTOR, "part"),
    "variants:preview_input": Route(INSTRUCTOR, with_a_scheme, {"field": "scheme", "text": "1&2"}),
    "variants:answer_key": Route(INSTRUCTOR, "variant"),
    "variants:edit": Route(INSTRUCTOR, "variant"),
    "variants:generate": Route(INSTRUCTOR, "assignment"),
    "variants:restore": Route(INSTRUCTOR, "assignment"),
    "variants:remove_unused": Route(INSTRUCTOR, "assignment"),
    "variants:hand_out": Route(INSTRUCTOR, "assignment"),
    "variants:task_sheets": Route(INSTRUCTOR, "assignment"),
    "variants:answer_keys": Route(INSTRUCTOR, "assignment"),
    "variants:export": Route(INSTRUCTOR, "part"),
    "variants:import": Route(INSTRUCTOR, "part"),
}
