import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from apps.grading import flags, likeness
from apps.submissions.models import Submission
from tests import factories
from tests.grading.crowd import CONCLUSIONS, OTHER_CONCLUSIONS, address, hand_in_many, opened
from tests.submissions.lab import decide, fields_of, send, url


def closest(texts):
    prints = {key: likeness.print_of([text]) for key, text in texts.items()}
    return {key: list(near) for key, near in likeness.alike(prints, list(prints)) if near}


def listed(client, assignment, **query):
    rows = client.get(address("overview", assignment), query).context["rows"]
    return [row.work_status.work for row in rows]


def test_the_queue_is_oldest_first_and_keeps_its_filter(as_owner, assignment, group):
    second = factories.make_group(group.course, "АТ-32")
    assignment.groups.add(second)
    new, old = hand_in_many(group, ["", ""])
    (elsewhere,) = hand_in_many(second, [""])
    assert listed(as_owner, assignment, state="handed_in") == [old, new, elsewhere]
    assert listed(as_owner, assignment, group=second.pk) == [elsewhere]
    query = f"?group={group.pk}"
    for work, onward in ((new, address("review", old)), (old, address("overview", assignment))):
        sent = opened(as_owner, work) | {"grade": 90}
        assert as_owner.post(address("review", work) + query, sent).url == onward + query


@pytest.mark.parametrize(
    "copy",
    [
        CONCLUSIONS.replace("12 135,9", "8,4e-5").replace("5 %", "17%"),
        CONCLUSIONS.upper().replace(",", " ;").translate(str.maketrans("ОАЕІНТС", "OAEIHTC")),
        CONCLUSIONS.replace("о", "o\u200b").replace("мoжна", "слід"),
        CONCLUSIONS.replace("дає", "має").replace("лише", "тільки") + " Роботу виконано повністю.",
    ],
)
def test_a_disguised_copy_is_found(copy):
    found = closest({1: CONCLUSIONS, 2: OTHER_CONCLUSIONS, 3: copy})
    assert found == {1: [3], 3: [1]}


def test_short_texts_coincide_honestly():
    assert closest(dict.fromkeys(range(3), "Ризик системи не перевищує допустимого.")) == {}


def test_only_instructors_see_similar_conclusions(as_owner, as_student, assignment, group, work):
    hand_in_many(group, [CONCLUSIONS])
    assert "Студент3" not in send(as_student, "work", work, {"conclusions": CONCLUSIONS}).text
    page = as_owner.get(url("review", work)).text
    assert "100% of the wording is shared with Студент3" in page and "<mark>ризик" in page
    assert len(listed(as_owner, assignment, state="flagged")) == 2


def test_the_variant_flag_follows_the_variants(as_owner, as_student, assignment, sheet):
    copied = sheet.task.solve(sheet.task.variants[9].inputs).answers()
    send(as_student, "sheet", sheet, fields_of(copied))
    for _remembered in range(2):
        assert "Answers of variant 9" in as_owner.get(url("overview", assignment)).text
    sheet.part.variants.filter(number=9).delete()
    assert "Answers of variant" not in as_owner.get(url("overview", assignment)).text


def test_accepting_leaves_out_flagged_and_changed_work(as_owner, as_colleague, assignment, group):
    texts = ["Good.", "Fine.", CONCLUSIONS, CONCLUSIONS, ""]
    clean, taken, *_doubtful = hand_in_many(group, texts)
    preview = as_owner.get(address("accept", assignment)).context
    ticked = [offer.token for offer, tick in preview["offers"] if tick]
    assert (len(preview["offers"]), len(ticked)) == (5, 2)
    decide(as_colleague, taken, grade=70)
    sent = {"work": ticked, "since": preview["since"], "comment": "Well done"}
    page = as_owner.post(address("accept", assignment), sent)
    grades = Submission.objects.filter(status="graded").values_list("work", "grade")
    assert dict(grades) == {clean.pk: 100, taken.pk: 70}
    assert "Ткаченко" in page.text and "Grade: 70" in page.text and "Well done<" in page.text


def test_queries_are_the_same_at_30_and_300(as_owner, assignment, group, handed_in):
    def queries():
        counts = []
        for page in (
            url("overview", assignment),
            address("accept", assignment),
            url("review", handed_in),
        ):
            with CaptureQueriesContext(connection) as made:
                assert "Студент" in as_owner.get(page).text or page.endswith("review/")
            counts.append(len(made))
        return counts

    hand_in_many(group, [CONCLUSIONS, OTHER_CONCLUSIONS] * 14)
    listed(as_owner, assignment)
    few = queries()
    hand_in_many(group, [CONCLUSIONS, OTHER_CONCLUSIONS] * 135)
    flags.settle(assignment)
    assert as_owner.get(url("overview", assignment)).context["page"].paginator.count == 300
    assert queries() == few
