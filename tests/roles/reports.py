from apps.reports.works import report_of
from apps.submissions.models import Submission
from tests.roles.table import EVERYONE, INSTRUCTOR, STUDENT, Route


def issued_code(get_fixture):
    work = get_fixture("work")
    Submission.objects.create(work=work, status="handed_in")
    return [report_of(work).seal.code]


ROUTES = {
    "reports:report": Route(STUDENT | INSTRUCTOR, "work"),
    "reports:blank": Route(STUDENT | INSTRUCTOR, "work"),
    "reports:verify": Route(EVERYONE),
    "reports:verified": Route(EVERYONE, issued_code),
}
