import re
from html import unescape

from django.urls import reverse

from apps.courses import pagination
from apps.grading import flags
from apps.submissions.models import Submission
from apps.variants.forms import given_variants
from tests.grading.crowd import address, hand_in_many
from tests.submissions.lab import fields_of, send


def pages(client, path, query=""):
    while True:
        page = client.get(path + query).text
        yield page
        if not (link := re.search(r'rel="next" href="([^"]+)"', page)):
            return
        query = unescape(link[1])


def test_the_pages_of_the_queue_keep_its_order_and_filter(as_owner, assignment, group, monkeypatch):
    monkeypatch.setattr(pagination, "ROWS_PER_PAGE", 2)
    hand_in_many(group, [""] * 5)
    shown = pages(as_owner, address("overview", assignment), "?state=handed_in")
    assert [re.findall(r">Студент(\d)", page) for page in shown] == [["7", "6"], ["5", "4"], ["3"]]


def test_accepting_takes_only_the_page_that_was_seen(as_owner, assignment, group, monkeypatch):
    monkeypatch.setattr(pagination, "ROWS_PER_PAGE", 2)
    newest, *_older = hand_in_many(group, ["Good."] * 3)
    *_first, last = pages(as_owner, address("accept", assignment))
    ticked = re.findall(r'name="work" value="([^"]+)" checked', last)
    as_owner.post(address("accept", assignment) + "?page=2", {"work": ticked})
    assert [one.work for one in Submission.objects.filter(status="graded")] == [newest]


def test_one_of_many_variants_is_typed_on_its_students_page(as_owner, assignment, monkeypatch):
    monkeypatch.setattr(pagination, "ROWS_PER_PAGE", 1)
    monkeypatch.setattr(given_variants, "LONGEST_LIST", 10)
    path, works = reverse("variants:given", args=[assignment.pk]), assignment.works.order_by("pk")
    _first, second = pages(as_owner, path)
    (name,) = re.findall(r'<input type="text" name="(work-\d+)"[^>]* placeholder="2"', second)
    assert as_owner.post(path + "?page=2", {name: "12"}).url == path + "?page=2"
    assert [work.variant_number for work in works] == [1, 12]


def test_another_variant_is_found_in_any_batch(as_owner, as_student, group, sheet, monkeypatch):
    monkeypatch.setattr(flags, "AT_ONCE", 2)
    hand_in_many(group, [""] * 3)
    sheet.work.enrolment.number = 99
    sheet.work.enrolment.save()
    copied = sheet.task.solve(sheet.task.variants[9].inputs).answers()
    send(as_student, "sheet", sheet, fields_of(copied))
    page = as_owner.get(address("overview", sheet.work.assignment)).text
    assert page.count("Answers of variant 9") == 1
