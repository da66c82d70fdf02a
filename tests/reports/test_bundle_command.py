import re
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from apps.catalog.railway_labs import SYLLABUS
from apps.tasks.registry import syllabi
from tests.reports.examples import pages_of


def report(path, *arguments):
    call_command("report", *arguments, "--blank", output=str(path), stdout=StringIO())
    return path


def test_the_contents_give_the_page_where_each_task_starts(tmp_path):
    path = report(tmp_path / "a.pdf", "hot-redundancy", "failure-data", "--variant=27")
    title, contents, *_rest = pages = pages_of(path.read_bytes())
    assert "Варіант 27" in title
    starts = re.findall(r" (\d) [^\d.]+[. ]{3,}(\d+)", contents)
    assert [number for number, _page in starts] == ["1", "2"]
    for number, page in starts:
        assert f"{number}.1 Мета роботи" in pages[int(page) - 1]


def test_a_course_id_stands_for_all_its_tasks(tmp_path, html_for_pdf):
    html = report(tmp_path / "a.pdf", SYLLABUS.id, "--variant=3").read_text()
    assert html.count('class="level-1"') == len(syllabi()[SYLLABUS])


def test_a_number_that_no_task_has_is_refused(tmp_path):
    with pytest.raises(CommandError, match="30"):
        report(tmp_path / "a.pdf", "hot-redundancy", "failure-data", "--variant=31")
