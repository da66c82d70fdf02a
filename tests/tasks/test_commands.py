import json
import os
import subprocess
import sys
from io import StringIO

import pytest
from django.conf import settings
from django.core.management import CommandError, call_command

from tests.catalog.examples import example

INPUTS = example("series-risk")["inputs"]


def output(*arguments):
    out = StringIO()
    call_command(*arguments, stdout=out)
    return out.getvalue()


@pytest.fixture
def batch(tmp_path):
    def run(command, *requests, encoding="utf-8"):
        lines = [r if isinstance(r, str) else json.dumps(r, ensure_ascii=False) for r in requests]
        (tmp_path / "in.jsonl").write_text("\r\n".join(lines), encoding)
        replies = output(command, "--batch", tmp_path / "in.jsonl").splitlines()
        return [json.loads(line) for line in replies]

    return run


def test_solve_prints_a_readable_key_or_json():
    assert "7.5·10⁻⁵" in output("solve", "series-risk", "--variant", "3")
    key = json.loads(output("solve", "series-risk", "--variant", "3", "--json"))
    assert key["answers"]["rate"] == pytest.approx(7.5e-5)


def test_an_unknown_variant_stops_the_command():
    with pytest.raises(CommandError, match="variant: .* 1 to 25"):
        output("solve", "series-risk", "--variant", "26")


@pytest.mark.parametrize(
    "change, error",
    [
        ({"risks": INPUTS["risks"][:7]}, "risks: expected 10 values, got 7"),
        ({"rates": [-1e-5, *INPUTS["rates"][1:]]}, "rates: value 1: must be greater than 0"),
        ({"rates": []}, "rates: expected at least 1"),
        ({"rates": 5}, "rates: expected a list"),
        ({"time": "soon"}, "time: “soon” is not a number"),
        ({"time": True}, "time: expected a number"),
        ({"time": float("nan")}, "time: must be a finite number"),
        ({"time": 10**400}, "time: must be between"),
        ({"colour": 1}, "colour: this task has no such input"),
    ],
)
def test_bad_inputs_name_the_field(batch, change, error):
    [reply] = batch("solve", {"task": "series-risk", "inputs": INPUTS | change})
    assert reply["error"].startswith(error)


def test_a_bad_line_does_not_stop_the_batch(batch):
    good = {"task": "series-risk", "variant": 3}
    replies = batch("solve", "{oops", "[]", {"task": "nope"}, {"task": "series-risk"}, good)
    assert [r["error"].split(":")[0] for r in replies[:4]] == ["line", "line", "task", "inputs"]
    assert "answers" in replies[4]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_mark(batch, encoding):
    answers = {"rate": "7,5e-5", "mttf": "1333 год", "p_at_time": "abc", "acceptable": True}
    request = {"task": "series-risk", "variant": 3, "answers": answers}
    [reply] = batch("mark", request, encoding=encoding)
    found = [(reply["steps"][key]["verdict"], reply["steps"][key]["mistake"]) for key in answers]
    assert found == [
        ("right", None),
        ("wrong", "power-of-ten"),
        ("unreadable", None),
        ("right", None),
    ]
    assert reply["score"] == pytest.approx(2 / 15)


def test_the_commands_read_standard_input_and_need_no_database(tmp_path):
    done = subprocess.run(
        [sys.executable, settings.BASE_DIR / "manage.py", "solve", "--batch", "-"],
        input=json.dumps({"task": "series-risk", "inputs": INPUTS}),
        env=os.environ
        | {"DATA_DIR": str(tmp_path), "DJANGO_SETTINGS_MODULE": "reliability_site.settings"},
        capture_output=True,
        text=True,
        check=True,
    )
    assert json.loads(done.stdout)["answers"]["critical_time"] == "inf"
    assert not list(tmp_path.iterdir())
