"""No test here may touch the database."""

import json
import math
import subprocess
from base64 import b64decode
from io import StringIO
from zipfile import ZipFile

import pytest
from django.core.management import call_command

from apps.authoring.checks.trials import try_out
from apps.authoring.store import command_files
from apps.authoring.store.task_file import write_task_file
from tests.authoring.factories import spares, with_step
from tests.authoring.texts_examples import drawing


@pytest.fixture
def batch(tmp_path):
    (tmp_path / "lab.json").write_bytes(write_task_file(spares()))

    def replies(command, *lines):
        requests = [{"task_file": str(tmp_path / "lab.json")} | line for line in lines]
        (tmp_path / "batch").write_text("\n".join(map(json.dumps, requests)))
        call_command(command, batch=str(tmp_path / "batch"), stdout=(out := StringIO()))
        return [json.loads(line) for line in out.getvalue().splitlines()]

    return replies


def test_an_input_left_out_keeps_the_workbooks_value(batch, monkeypatch):
    built, build = [], command_files.build_task
    monkeypatch.setattr(command_files, "build_task", lambda *a: built.append(a) or build(*a))
    whole, part, numbered = batch("solve", {}, {"inputs": {"units": "30"}}, {"variant": 7})
    assert whole["answers"]["no_failure"] == pytest.approx(math.exp(-2))
    assert part["answers"]["demand"] == pytest.approx(3)
    stored = try_out(spares()).variants[7]
    assert numbered["answers"]["demand"] == pytest.approx(stored["units"] * stored["rate"] * 2000)
    assert len(built) == 1


def test_a_slip_is_followed(batch):
    [reply] = batch("mark", {"answers": {"demand": "3", "no_failure": "0,04979"}})
    assert [step["verdict"] for step in reply["steps"].values()][:2] == ["wrong", "follows"]


def test_a_report_is_written(batch, tmp_path):
    output = tmp_path / "lab.docx"
    assert batch("report", {"output": str(output)}) == [{"output": str(output)}]
    assert output.read_bytes().startswith(b"PK")


def test_a_bad_line_does_not_stop_the_rest(batch, tmp_path):
    (tmp_path / "junk").write_text("junk")
    (tmp_path / "broken").write_bytes(write_task_file(with_step(spares(), "demand", formula="1+")))
    names = [str(tmp_path / name) for name in ("junk", "broken", "none", "")]
    bad = [{"task_file": name} for name in (*names, 5, "a\0b")]
    bad += [{"task": "series-risk"}, {"inputs": [1]}, {"inputs": {"unit": 1}}, {"variant": 99}]
    *errors, last = batch("solve", *bad, {})
    assert [list(one) for one in errors] == [["error"]] * len(bad)
    assert "demand" in errors[1]["error"] and "answers" in last


def test_a_report_has_the_tasks_picture(batch, tmp_path):
    texts = {"title": {"en": "Spares"}, "statement": {"en": "See it.\n\n![The store](store)"}}
    definition = spares(texts=texts, pictures={"store": drawing()})
    (tmp_path / "lab.json").write_bytes(write_task_file(definition))
    word, pdf = tmp_path / "lab.docx", tmp_path / "lab.pdf"
    batch("report", {"output": str(word)}, {"output": str(pdf)})
    with ZipFile(word) as archive:
        files = [archive.read(name) for name in archive.namelist()]
    assert b64decode(drawing().png) in files
    listed = subprocess.check_output(["pdfimages", "-list", pdf], text=True)
    assert ["480", "160"] in [line.split()[3:5] for line in listed.splitlines()]
