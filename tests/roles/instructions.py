from tests.roles.table import INSTRUCTOR, STUDENT, Route


def an_attachment(get_fixture):
    assignment = get_fixture("assignment")
    return [assignment.pk, assignment.attachments.create(name="a.pdf", size=1, content=b"a").pk]


ROUTES = {
    "instructions:edit": Route(INSTRUCTOR, "assignment"),
    "instructions:download": Route(INSTRUCTOR | STUDENT | {"classmate"}, an_attachment),
}
