import pytest
from django.urls import reverse
from django.utils import translation

from apps.marking.inputs import InputError
from apps.spreadsheets.choices import Choices
from apps.spreadsheets.reader import read_tables
from apps.tasks.inputs.editor_texts import from_texts, to_texts
from apps.tasks.inputs.fields import input_fields
from apps.tasks.registry import get_task
from apps.variants.files import import_plan
from apps.variants.input_preview import preview
from apps.variants.table_paste import TablePaste
from tests import factories

NEW = {"rates": [2.3e-5, 7e-6], "risks": [1200, 4000], "time": 1440, "allowed_risk": 5000}


@pytest.mark.parametrize(
    "text",
    [
        "Варіант;λ;r;T;R\n26;2,3e-5;1200;1440;5000\n;7e-6;4000",
        "Варіант;R;Т, діб;r, тис. у.о.;λ·10⁵\n26;5000;60;1,2;2,3\n;;;4;0,7",
        "№;Failure rate λᵢ·10⁻⁵, 1/h;r;T (min);R\n26;2,3;1200;86400;5000\n;0,7;4000",
        "Варіант;λ;r;T;R\n;10⁻⁶ 1/год;у.о.;тис. год;—\n26;23;1200;1,44;5000\n;7;4000",
        "Варіант;Інтенсивність λ·10⁵;Ризик r;Час T, діб;Ризик R\n26;2,3;1200;60;5000\n;0,7;4000",
        "Варіант;λ, 1/тис. год;r;T;R\n26;0,023;1200;1440;5000\n;0,007;4000",
        "Варіант;λ₂;r2;λ₁;r1;λ₃;r3;T;R\n26;7e-6;4000;2,3e-5;1200;;;1440;5000",
        "Варіант;λ1·10^5;λ2·10^5;r_1;r_2;T;R\n26;2,3;0,7;1200;4000;1440;5000",
        "Варіант;λ×10-5, год-1;;r;;T;R\n;1;2;1;2\n26;2,3;0,7;1200;4000;1440;5000",
        "Варіант;λ;r;T;R\n26;2.3e-5;1,200.0;1,440;5,000\n;7e-6;4,000",
    ],
)
def test_tables_of_variants(part, text):
    (change,) = import_plan.plan(part, read_tables("", text.encode())).changes
    assert change.inputs.to_json() == NEW


def answered(page, **answers):
    sent = {"source": page.context["source"]()}
    for key, choice in page.context["choices"].made.items():
        sent |= {
            choice.name: answers.get(key, choice.chosen),
            f"shown-{choice.name}": choice.chosen,
        }
    return sent


def test_a_power_over_values_in_full_is_asked_about(send, part):
    page = send("import", part, {"text": "Варіант;λ·10⁻⁵;r;T;R\n26;2e-5;9;9;9"})
    assert "plan" not in page.context and page.context["choices"].questions
    page = send("import", part, answered(page, scale1rates="1"))
    assert page.context["plan"].changes[0].inputs.rates == [2e-5]


def test_a_changed_choice_is_previewed_before_it_is_saved(send, part):
    page = send("import", part, {"text": "Варіант;Термін;R\n1;77;5"})
    sent = answered(page, column1="time") | {"changes": page.context["plan"].token}
    page = send("import", part, sent)
    assert part.variants.get(number=1).inputs["allowed_risk"] != 5
    send("import", part, answered(page) | {"changes": page.context["plan"].token})
    assert part.variants.get(number=1).inputs["time"] == 77


@pytest.mark.parametrize(
    "text",
    [
        "λ·10⁵, 1/год\t2,3\t0,7\nr, у.о.\t1200\t4000",
        "λ·10⁻⁵ 2,3 0,7\nr 1200 4000",
        "Таблиця 2\n№\t1\t2\nr, тис. у.о.\t1,2\t4\nλ, 10⁻⁵ 1/год\t2,3\t0,7",
        "Елемент\tλ\tr\n\t10⁻⁵ 1/год\tу.о.\nНасос\t2,3\t1200\nВал\t0,7\t4000\nРазом\t3\t5200",
        "Номери елементів\t1\t2\n10⁵·λ\t2,3\t0,7\nВтрати r\t1200\t4000",
        "Частота·10⁵\tВтрати\n2,3\t1200\n0,7\t4000",
    ],
)
def test_a_paste_into_a_table(text):
    task, choices = get_task("series-risk"), Choices()
    with translation.override("uk"):
        columns = TablePaste(task, input_fields(task.inputs)[:2], 0, choices).read(text)
    assert columns == {0: ["0,000023", "0,000007"], 1: ["1200", "4000"]}
    assert any("10⁻⁵" in sentence for sentence in choices.sentences)


@pytest.mark.parametrize(
    "text",
    [
        "t, тис. год\n0,12\n0,24\n1,2",
        "t, діб\t5\t10\t50",
        "Вагон\tt\n\tхв\n611\t7200\n87\t14400\n903\t72000",
        "t, 10² год\n1,2; 2,4; 12",
    ],
)
def test_a_paste_into_a_list(text):
    task = get_task("hot-redundancy")
    texts = to_texts(task.inputs.read(task.variants[1].inputs)) | {"times": text}
    assert from_texts(task, texts).times == [120, 240, 1200]
    field = next(one for one in input_fields(task.inputs) if one.name == "times")
    assert "→ 120" in preview(task, field, text).sentences[0]


def test_symbols_and_words_that_look_like_units(group):
    part = factories.make_assignment(group, "batch-failures").parts.get()
    text = "Варіант;h, год;Заданий час\n1;2500;7"
    (change,) = import_plan.plan(part, read_tables("", text.encode())).changes
    assert (change.inputs.step, change.inputs.time) == (2.5, 7)


def test_a_list_with_survivors_is_refused():
    task = get_task("failure-data")
    with translation.override("en"), pytest.raises(InputError, match="survivors"):
        from_texts(task, {"times": "15\t1\n27\t0\n33\t1\n48\t1"})


def test_raw_values_are_read_again_with_another_choice(client, owner, group):
    client.force_login(owner)
    part = factories.make_assignment(group, "fleet-statistics").parts.get()
    url = reverse("variants:new", args=[part.pk])
    page = client.post(url, {"raw-text": "10\n20\n30\n40\n\n100"})
    raw = page.context["raw"]
    (choice,) = raw.choices.made.values()
    sent = {"raw-source": raw.source, choice.name: "read", f"shown-{choice.name}": choice.chosen}
    counts = [one.context["form"]["input-counts"].value() for one in (page, client.post(url, sent))]
    assert [sum(map(int, text.split(";"))) for text in counts] == [4, 5]
