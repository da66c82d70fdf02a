import pytest

from apps.submissions.attempts import draft_fields
from apps.submissions.status import status_of
from tests.submissions.browsing import right_fields, sheet_of
from tests.submissions.lab import RIGHT, send, set_rules, step_html, url


def check(client, sheet, fields):
    return client.post(url("sheet", sheet), fields, headers={"Accept": "application/json"})


def test_one_request_saves_marks_and_answers(as_student, sheet):
    reply = check(as_student, sheet, RIGHT | {"mttf": "1"}).json()
    assert reply["attempt"] == sheet.attempts.get().number == 1
    assert [reply["steps"][key]["verdict"] for key in ("rate", "mttf")] == ["right", "wrong"]


@pytest.mark.parametrize("level", ["score", "none"])
def test_hidden_verdicts_cannot_be_told_from_the_reply(as_student, sheet, work, level):
    set_rules(work, feedback=level)
    right, wrong = (check(as_student, sheet, RIGHT | more).json() for more in ({}, {"mttf": "1"}))
    differing = {name for name in right if right[name] != wrong[name]}
    assert differing == ({"attempt", "score_line"} if level == "score" else {"attempt"})
    assert wrong["steps"] == wrong["signs"] == {} and not wrong["score_line"]["step"]
    after = as_student.get(url("outcome", sheet)).text
    assert "is-wrong" not in after and ("big-figure" in after) is (level == "score")


def test_verdicts_without_hints_name_no_cause(as_student, sheet, work):
    set_rules(work, feedback="verdicts")
    steps = check(as_student, sheet, RIGHT | {"rate": "1", "mttf": "1"}).json()["steps"]
    assert steps["mttf"]["verdict"] == "follows"
    assert not any("note" in step or "href" in step["html"] for step in steps.values())


def test_a_value_that_was_held_back_comes_with_the_verdict(as_student, group):
    sheet = sheet_of(group, "repairable-risk")
    waiting = "given to you once"
    assert waiting in str(check(as_student, sheet, {"rate": "1"}).json()["parts"])
    parts = check(as_student, sheet, right_fields(sheet)).json()["parts"]
    assert waiting not in str(parts) and "Given to you" in str(parts)


def test_a_reading_shows_only_where_it_adds_something(as_student, sheet):
    typed = {"rate": "0,0000824", "mttf": "12,136", "p_at_time": "92 %", "risk_limit": "1275"}
    page = send(as_student, "sheet", sheet, typed)
    assert [key for key in typed if "Read as" in step_html(page, key)] == ["mttf", "p_at_time"]
    assert page.text.count("significant digits") == 1


@pytest.mark.parametrize("heading", ["", "t\tn\tω\n"])
@pytest.mark.parametrize("axis", [False, True])
def test_the_box_of_a_grid_takes_all_of_its_columns(as_student, group, heading, axis):
    sheet = sheet_of(group, "failure-data")
    right = right_fields(sheet)
    rows = [[str(n + 1), right[f"flow_counts.{n}"], right[f"flow.{n}"]] for n in range(10)]
    lines = [heading.split("\t")] * bool(heading) + rows
    block = "\n".join("\t".join(line[not axis :]).strip() for line in lines)
    steps = check(as_student, sheet, {"flow_counts.paste": block}).json()["steps"]
    assert steps["flow_counts"]["verdict"] == steps["flow"]["verdict"] == "right"


def test_a_block_that_fits_nothing_is_kept_and_told_the_grids_size(as_student, group):
    sheet = sheet_of(group, "failure-data")
    page = send(as_student, "sheet", sheet, {"first_counts.paste": "7\t3\n5\t9"})
    assert "Expected a table of 10 × 5" in page.text
    assert draft_fields(status_of(sheet.work).sheets[0]) == {"first_counts.paste": "7\t3\n5\t9"}
