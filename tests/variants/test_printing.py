import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from tests import factories


@pytest.fixture
def papers(client, owner):
    client.force_login(owner)

    def get(name, assignment, **query):
        page = client.get(reverse(f"variants:{name}", args=[assignment.pk]), query)
        return re.findall(r"<article.*?</article>", page.text, re.DOTALL)

    return get


def test_papers_come_from_the_frozen_sheet_and_only_the_key_has_answers(papers, assignment, sheet):
    sheet.inputs = {"rates": [1 / 321], "risks": [1], "time": 777, "allowed_risk": 1}
    sheet.save()
    task, key = (papers(name, assignment)[0] for name in ("task_sheets", "answer_keys"))
    assert "Коваленко Олена" in task and "<td>777</td>" in task
    assert ">321<" in key and ">321<" not in task
    assert key.count("notice warning") == 2  # The note, and that the variant now differs.


def test_a_step_switched_off_is_not_asked(papers, assignment, sheet):
    sheet.rules["off"] = ["mttf"]
    sheet.save()
    first, second = papers("task_sheets", assignment)
    assert first.count("<li>") < second.count("<li>")


def test_one_group_is_printed_at_a_time(papers, assignment, course):
    other = factories.make_group(course, "АТ-32")
    assignment.groups.add(other)
    factories.enrol(other, "other", "Шевчук Ігор")
    assert len(papers("task_sheets", assignment)) == 2
    assert ["Шевчук" in one for one in papers("task_sheets", assignment, group=other.pk)] == [True]


@pytest.mark.parametrize("name", ["task_sheets", "answer_keys"])
def test_queries_do_not_grow_with_the_group(papers, assignment, group, name):
    with CaptureQueriesContext(connection) as few:
        papers(name, assignment)
    expected = len(few)
    for number in range(3, 9):
        factories.enrol(group, f"s{number}")
    with CaptureQueriesContext(connection) as many:
        assert len(papers(name, assignment)) == 8
    assert len(many) == expected
