from tests.roles.table import STUDENT, Route

ROUTES = {
    "workbooks:download": Route(STUDENT, "sheet"),
    "workbooks:upload": Route(STUDENT, "sheet"),
}
