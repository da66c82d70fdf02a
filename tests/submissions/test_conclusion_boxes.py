import hashlib
import io
import json
from zipfile import ZipFile

import pytest
from django.utils import translation

from apps.operations.student_export import export_zip
from apps.reports.blocks import Heading, Writing
from apps.reports.document import report_blocks
from apps.reports.issued_reports import facts_of
from apps.reports.shortcomings import shortcomings
from apps.reports.works import report_of
from apps.submissions import workflow
from apps.submissions.status import status_of
from tests.submissions.bundles import answered, fill_boxes
from tests.submissions.lab import send, url

RISK = "conclusions-repairable-risk-risk_estimate"


@pytest.fixture
def lab(group, student, as_student):
    return answered(group, student, as_student, ["repairable-risk"])


def save(client, work, name, text, over=""):
    edits = json.dumps({name: {"text": text, "over": [over]}})
    return client.post(url("conclusions", work), {"edits": edits})


def test_a_bundle_has_a_box_for_each_task_and_point(group, student, as_student, as_owner):
    work = answered(group, student, as_student, ["series-risk", "repairable-risk"])
    texts = fill_boxes(as_student, work, **{"hand-in": ""})
    assert len(texts) == 2 + 3 + 1 and not status_of(work).submission.editable
    exported = ZipFile(io.BytesIO(export_zip(student, complete=False))).read("data.json").decode()
    for page in (
        as_owner.get(url("review", work)).text,
        as_student.get(url("work", work)).text,
        exported,
    ):
        assert all(text in page for text in texts.values())


def test_the_report_prints_each_text_under_its_heading(lab, as_student):
    save(as_student, lab, RISK, "Low.")
    with translation.override("en"):
        report = report_of(lab)
        blocks = report_blocks(report)
        assert "No conclusions are written under “Availability over time”." in shortcomings(report)
    heading = blocks[blocks.index(Writing(["Low."])) - 1]
    assert isinstance(heading, Heading) and heading.text == "Risk and its bounds"


def test_boxes_merge_one_by_one_and_share_the_limit(lab, as_student):
    save(as_student, lab, RISK, "a" * 15_000)
    assert save(as_student, lab, RISK, "Stale.").json()["conflicts"] == [RISK]
    assert save(as_student, lab, "conclusions", "b" * 5_001).status_code == 409
    assert "no-such-box" not in save(as_student, lab, "no-such-box", "c").json()["fields"]
    send(as_student, "work", lab, {"conclusions": "Whole."})
    fields = status_of(lab).submission.conclusion_fields
    assert fields == {RISK: "a" * 15_000, "conclusions": "Whole."}


def test_writing_only_on_the_whole_leaves_the_points_missing(lab, as_student):
    save(as_student, lab, "conclusions", "Whole.")
    gaps = [gap.url for gap in as_student.get(url("work", lab)).context["gaps"]]
    assert len(gaps) == 3 and f"#id_{RISK}" in gaps


def test_a_single_text_stays_whole_and_keeps_its_reports_code(lab, as_student):
    workflow.save_conclusions(lab, "Old.")
    save(as_student, lab, "conclusions", "Older.", over="Old.")
    standing = status_of(lab)
    assert standing.finished and not report_of(lab).headed_conclusions
    answers = [(one.sheet.pk, one.attempt.pk) for one in standing.sheets]
    released = hashlib.sha256(repr((answers, "Older.")).encode()).hexdigest()
    assert facts_of(standing).content == released
    save(as_student, lab, RISK, "Low.")
    assert facts_of(status_of(lab)).content != released


def test_a_copied_box_is_flagged(lab, classmate, as_student, as_classmate, as_owner):
    text = " ".join(f"word{letter}" for letter in "abcdefghijklmnopqrst")
    save(as_student, lab, RISK, text)
    save(as_classmate, lab.assignment.works.get(enrolment__student=classmate), RISK, text)
    assert as_owner.get(url("review", lab)).context["row"].twins


def test_the_results_beside_a_box_are_the_students_own(sheet, work, as_student):
    send(as_student, "sheet", sheet, {"rate": "0,123"})
    (view,) = as_student.get(url("work", work)).context["boxes"]
    assert [text for _heading, text in view.results] == ["0.123"]
