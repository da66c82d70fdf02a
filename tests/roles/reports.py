from apps.jobs.queue import request_job
from apps.reports.report_job import make_report
from apps.reports.works import report_of
from apps.reports.zip_job import make_zip
from apps.submissions.models import Submission
from tests.roles.table import EVERYONE, INSTRUCTOR, STUDENT, Route


def issued_code(get_fixture):
    work = get_fixture("work")
    Submission.objects.create(work=work, status="handed_in")
    return [report_of(work).verification.code]


def zip_job(get_fixture):
    arguments = {"assignment_id": get_fixture("assignment").pk, "group_id": None, "site_url": ""}
    return [request_job(get_fixture("owner"), make_zip, **arguments).pk]


def report_job(get_fixture):
    arguments = {"work_id": get_fixture("work").pk, "site_url": ""}
    return [request_job(get_fixture("owner"), make_report, **arguments).pk]


ROUTES = {
    "reports:queued": Route(STUDENT | INSTRUCTOR, report_job),
    "reports:ask_for_zip": Route(INSTRUCTOR, "assignment"),
    "reports:zip": Route(INSTRUCTOR, zip_job),
    "reports:download_zip": Route(INSTRUCTOR, zip_job),
    "reports:report": Route(STUDENT | INSTRUCTOR, "work"),
    "reports:word": Route(STUDENT | INSTRUCTOR, "work"),
    "reports:blank": Route(STUDENT | INSTRUCTOR, "work"),
    "reports:verify": Route(EVERYONE),
    "reports:verified": Route(EVERYONE, issued_code),
}
