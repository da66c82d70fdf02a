import json

import pytest

from apps.submissions import attempts
from apps.submissions.status import status_of
from tests.submissions.lab import RIGHT, send, url


def save(client, address, **edits):
    """Each edit is its text, and then the texts that it may replace."""
    body = {name: {"text": text, "over": over} for name, (text, *over) in edits.items()}
    return client.post(address, {"edits": json.dumps(body)})


def test_an_edit_replaces_only_a_text_that_its_author_saw(as_student, sheet):
    address = url("draft", sheet)
    save(as_student, address, rate=("1", ""))
    reply = save(as_student, address, rate=("2", ""), mttf=("3", "")).json()
    assert (reply["fields"], reply["conflicts"]) == ({"rate": "1", "mttf": "3"}, ["rate"])
    reply = save(as_student, address, rate=("2", "", "1"), mttf=("", "3")).json()
    assert (reply["fields"], reply["conflicts"]) == ({"rate": "2"}, [])


def test_a_stale_form_changes_only_what_was_edited_in_it(as_student, sheet, work):
    save(as_student, url("draft", sheet), rate=("2", ""))
    send(as_student, "sheet", sheet, {"draft-seen": '{"rate": "1"}', "rate": "1", "mttf": "3"})
    answers = sheet.attempts.get().answers
    assert (answers["rate"], answers["mttf"]) == ("2", "3")
    save(as_student, url("conclusions", work), conclusions=("Newer.", ""))
    send(as_student, "work", work, {"draft-seen": "{}", "conclusions": ""})
    assert status_of(work).submission.conclusions == "Newer."


def test_control_answers_keep_their_order_and_outlive_a_check(as_student, sheet, work):
    save(as_student, url("draft", sheet), **{"question-1": ("<b>Second\r\nline", "")})
    page = send(as_student, "sheet", sheet, RIGHT)
    blanks = [""] * (len(sheet.task.texts.questions) - 2)
    assert status_of(work).sheets[0].control_answers == ["", "<b>Second\nline", *blanks]
    assert "&lt;b&gt;Second" in page.text and "<b>Second" not in page.text


def test_uploaded_answers_are_laid_over_the_draft(as_student, sheet, work):
    send(as_student, "sheet", sheet, {"rate": "1", "mttf": "2", "risk.0": "3", "save-draft": ""})
    one = status_of(work).sheets[0]
    upload = {"rate": "", "mttf": "5", "risk": [[""]] * 9 + [["6"]], "ratio": [["7", "8"]]}
    attempts.merge_into_draft(one, upload)
    expected = {"rate": "1", "mttf": "5", "risk.0": "3", "risk.9": "6", "ratio.paste": "7\t8"}
    assert attempts.draft_fields(one) == expected


@pytest.mark.parametrize("edits", ["", "[]", '{"rate": 1}', r'{"rate": {"text": "\ud800"}}'])
def test_unreadable_edits_are_refused(as_student, sheet, edits):
    assert as_student.post(url("draft", sheet), {"edits": edits}).status_code == 400


def test_overlong_conclusions_are_refused_with_the_limit(as_student, work):
    reply = save(as_student, url("conclusions", work), conclusions=("a" * 20_001, ""))
    assert reply.status_code == 409 and "20000" in reply.json()["error"]


def test_handed_in_work_takes_no_edits(as_student, sheet, handed_in):
    for address in (url("draft", sheet), url("conclusions", handed_in)):
        assert "handed in" in save(as_student, address, rate=("1", "")).json()["error"]
