import json

from django.core.management import call_command

from tests.reports.examples import EXAMPLE, TYPESET, as_html, pages_of, text_of


def test_it_prints_a_worked_solution_without_a_database(tmp_path):
    call_command("report", "series-risk", variant="3", output=str(tmp_path / "model.pdf"))
    title, *pages = pages_of((tmp_path / "model.pdf").read_bytes())
    assert "Варіант 3" in title and "(ініціали та прізвище)" in title
    assert "Рисунок 4 – " in " ".join(pages)
    assert "7,5·10−5" in " ".join(pages) and "13 333" in " ".join(pages)
    assert pages[-1].endswith("ВИСНОВКИ")


def test_a_batch_answers_every_line(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(TYPESET, as_html)
    output = tmp_path / "model.pdf"
    good = {"task": "series-risk", "inputs": EXAMPLE["inputs"], "output": str(output)}
    faults = [
        {"task": "other"},
        {"inputs": None, "variant": 99},
        {"output": None},
        {"output": str(tmp_path / "missing" / "model.pdf")},
        {"language": ["de"]},
    ]
    lines = [good | change for change in [*faults, {"language": "en"}]]
    (tmp_path / "batch").write_text("\n".join(map(json.dumps, lines)))
    call_command("report", batch=str(tmp_path / "batch"))
    *errors, last = map(json.loads, capsys.readouterr().out.splitlines())
    fields = [reply["error"].split(":")[0] for reply in errors]
    assert fields == ["task", "variant", "output", "output", "language"]
    assert last == {"output": str(output)}
    assert "12 136 h." in text_of(output.read_text())


def test_the_worked_solution_shows_a_hard_steps_working(tmp_path, monkeypatch):
    monkeypatch.setattr(TYPESET, as_html)
    call_command("report", "wheel-wear", variant="1", output=str(tmp_path / "model.pdf"))
    assert "дискримінант" in text_of((tmp_path / "model.pdf").read_text())
