from tests.submissions.lab import RIGHT, send, url


def test_errors_come_first_with_what_follows_under_them(sheet, work, as_student, as_owner):
    wrong = {"rate": "0,001", "mttf": "1000", "ratio.7": "0,123", "risk_rate": ""}
    send(as_student, "sheet", sheet, RIGHT | wrong)
    page = as_owner.get(url("review", work))
    (review,) = page.context["reviews"]
    found = {f.item.view.step.key: [i.view.step.key for i in f.followers] for f in review.findings}
    assert found == {"rate": ["mttf"], "ratio": []}
    assert [item.view.step.key for item in review.unanswered] == ["risk_rate"]
    wrong_cells = page.text.split("wrong-cells")[1].split("</table>")[0]
    assert wrong_cells.count('scope="row"') == 1 and "0.123" in wrong_cells
    for step in review.work_status.visible.steps:
        assert page.text.count(f'id="step-{sheet.pk}-{step.key}"') == 1
    assert 'name="step" value="mttf"' in page.text
