import re
from io import StringIO

import pytest
from django.contrib.auth import authenticate
from django.core.management import CommandError, call_command

from apps.courses.models import Work
from apps.submissions.status import statuses_of


def test_the_demo_has_students_at_different_stages_and_prints_working_passwords(db):
    out = StringIO()
    call_command("demo", stdout=out)
    accounts = dict(re.findall(r"^  (\w+) +(\S+)", out.getvalue(), re.M))
    assert len(set(accounts.values())) == 6
    assert all(authenticate(username=name, password=word) for name, word in accounts.items())
    work_statuses = statuses_of(
        Work.objects.filter(sheets__part__task_id="series-risk").order_by("enrolment__number")
    )
    stages = [(one.submission.status, one.attempts) for one in work_statuses]
    assert stages == [("draft", 0), ("draft", 1), ("handed_in", 1), ("returned", 1), ("graded", 2)]
    slip = work_statuses[1].sheets[0].result
    assert slip.keys_with("wrong") == ["rate"] and slip.keys_with("follows")


def test_a_site_in_use_gets_no_demo(owner):
    with pytest.raises(CommandError):
        call_command("demo")
