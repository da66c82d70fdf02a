import pytest

from apps.courses import handout
from apps.submissions.models import Attempt
from tests.submissions.lab import RIGHT, send, step_html, url

RISKS = [RIGHT[f"risk.{index}"] for index in range(10)]


def test_the_first_view_opens_the_sheet(as_student, sheet):
    as_student.get(url("sheet", sheet))
    sheet.refresh_from_db()
    first = sheet.opened_at
    as_student.get(url("sheet", sheet))
    sheet.refresh_from_db()
    assert first is not None and sheet.opened_at == first


def test_the_worked_example_earns_full_marks(as_student, sheet):
    page = send(as_student, "sheet", sheet, RIGHT)
    attempt = sheet.attempts.get()
    assert (attempt.number, attempt.score, attempt.answers["rate"]) == (1, 1.0, "8,24e-05")
    assert "Every answer is right." in page.text


def test_an_error_is_named_and_what_follows_it_links_back(as_student, sheet):
    page = send(as_student, "sheet", sheet, {"rate": "8,24e-6", "mttf": "121359"})
    assert "verdict is-wrong" in step_html(page, "rate")
    assert "The mean rate in place of the sum" in step_html(page, "rate")
    assert "Follows an earlier error" in step_html(page, "mttf")
    assert 'href="#step-rate"' in step_html(page, "mttf")
    assert page.context["first_to_fix"].key == "rate"


def test_an_unreadable_answer_uses_no_attempt_and_loses_nothing(as_student, sheet):
    send(as_student, "sheet", sheet, RIGHT | {"mttf": "<b>dunno", "ratio.4": "oops"})
    page = as_student.get(url("sheet", sheet))
    assert not Attempt.objects.exists()
    assert [view.step.key for view in page.context["unreadable"]] == ["mttf", "ratio"]
    assert 'value="&lt;b&gt;dunno"' in page.text and "<b>dunno" not in page.text
    assert "“oops”" in step_html(page, "ratio")
    assert 'value="8,24e-05"' in page.text


@pytest.mark.parametrize(
    "pasted",
    [
        "\r\n".join(RISKS),
        "\t".join(RISKS),
        "t\tR\n" + "\n".join(f"{n}000\t{risk}" for n, risk in enumerate(RISKS, start=1)),
    ],
    ids=["column", "row", "with headings"],
)
def test_a_pasted_table_is_marked_kept_raw_and_shown_in_its_cells(as_student, sheet, pasted):
    page = send(as_student, "sheet", sheet, {"risk.0": "1", "risk.paste": pasted})
    attempt = sheet.attempts.get()
    assert (attempt.marked.steps["risk"].verdict, attempt.answers["risk"]) == ("right", pasted)
    assert 'value="715,691"' in step_html(page, "risk")


def test_a_paste_of_the_wrong_shape_keeps_both_itself_and_the_cells(as_student, sheet):
    page = send(as_student, "sheet", sheet, {"risk.0": "100,8", "risk.paste": "11\n12\n13"})
    html = step_html(page, "risk")
    assert not Attempt.objects.exists()
    assert "10 × 1" in html and "3 × 1" in html
    assert "11\n12\n13</textarea>" in html and 'value="100,8"' in html


def test_nothing_new_uses_no_attempt(as_student, sheet):
    assert "nothing to check" in send(as_student, "sheet", sheet, {}).text
    send(as_student, "sheet", sheet, {"risk.paste": "\n".join(RISKS), "acceptable": "так"})
    again = {f"risk.{n}": risk for n, risk in enumerate(RISKS)} | {"acceptable": "True"}
    assert "already checked" in send(as_student, "sheet", sheet, again).text
    send(as_student, "sheet", sheet, RIGHT)
    assert [attempt.number for attempt in sheet.attempts.all()] == [1, 2]


def test_a_saved_draft_is_not_marked_and_greys_the_old_verdict(as_student, sheet):
    send(as_student, "sheet", sheet, {"rate": "1", "mttf": "1"})
    page = send(as_student, "sheet", sheet, {"rate": "2", "mttf": "1", "save-draft": ""})
    assert sheet.attempts.count() == 1
    assert 'class="step stale" id="step-rate"' in page.text
    assert 'class="step" id="step-mttf"' in page.text


@pytest.mark.parametrize("text", ["0", "-1", "1e308", "1e-320", "inf", "-", "\0 5"])
def test_absurd_answers_still_give_both_pages(as_student, as_owner, sheet, work, text):
    send(as_student, "sheet", sheet, dict.fromkeys(RIGHT, text) | {"acceptable": "False"})
    assert sheet.attempts.get().score < 0.3
    assert as_owner.get(url("review", work)).status_code == 200


def test_an_attempt_never_changes(as_student, sheet):
    send(as_student, "sheet", sheet, RIGHT)
    with pytest.raises(ValueError, match="never changes"):
        sheet.attempts.get().save()


def test_answers_to_a_replaced_variant_are_not_marked(as_student, owner, sheet, work):
    handout.change_variant(owner, work, 7)
    page = send(as_student, "sheet", sheet, RIGHT)
    assert not Attempt.objects.exists()
    assert "changed your variant" in page.text
    assert page.context["current"].sheet.variant_number == 7


def test_the_reader_says_what_it_understood_and_saves_nothing(as_student, sheet):
    def read(**fields):
        return as_student.post(url("read", sheet), {"step-key": "rate"} | fields)

    assert read(rate="8,24*10^-5").json()["cells"][0]["understood"] == "8.24·10⁻⁵"
    assert "“much”" in read(rate="much").json()["cells"][0]["error"]
    assert read(**{"step-key": "nothing"}).status_code == 400
    assert not hasattr(sheet, "draft")


def test_a_sheet_that_cannot_exist_is_not_found(as_student):
    assert as_student.get(f"/sheets/{10**30}/").status_code == 404
