from tests.roles.table import INSTRUCTOR, Route

ROUTES = {
    "variants:given": Route(INSTRUCTOR, "assignment"),
    "variants:list": Route(INSTRUCTOR, "assignment"),
    "variants:new": Route(INSTRUCTOR, "part"),
    "variants:preview_input": Route(INSTRUCTOR, "part"),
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
