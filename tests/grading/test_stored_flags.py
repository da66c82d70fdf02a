import random
import re
from html import unescape
from itertools import pairwise

from apps.courses import pagination, revisions
from apps.grading import flags
from apps.grading.models import Resemblance
from apps.jobs.upkeep import spare_time
from apps.operations.erasure import erase
from apps.submissions.models import Submission
from tests.grading.crowd import CONCLUSIONS, OTHER_CONCLUSIONS, address, hand_in_many
from tests.submissions.lab import fields_of, send


def prose(rng, count):
    return " ".join("".join(rng.choices("бгджлпфцчшщюя", k=6)) for _word in range(count))


def write(work, *boxes):
    submission = Submission.objects.get(work=work)
    submission.conclusions = boxes[0]
    submission.conclusion_boxes = {f"conclusions-{n}": text for n, text in enumerate(boxes[1:])}
    submission.save()


def stored():
    return set(Resemblance.objects.values_list("work", "other", "percent"))


def test_one_copied_box_is_flagged_and_shown(as_owner, assignment, group):
    rng = random.Random(1)
    first, second, honest = hand_in_many(group, [""] * 3)
    write(first, prose(rng, 80), CONCLUSIONS)
    write(second, CONCLUSIONS, prose(rng, 80))
    write(honest, OTHER_CONCLUSIONS, prose(rng, 80))
    page = as_owner.get(address("review", first))
    assert stored() == {(first.pk, second.pk, 100), (second.pk, first.pk, 100)}
    (comparison,) = page.context["comparisons"]
    assert "".join(text for text, _shared in comparison.own) == CONCLUSIONS


def test_stored_twins_equal_a_fresh_comparison_after_any_changes(assignment, group, monkeypatch):
    monkeypatch.setattr(flags, "AT_ONCE", 3)
    rng = random.Random(2)
    sources = [prose(rng, 30).split() for _source in range(2)]
    works, texts = hand_in_many(group, [""] * 12), {}
    for _round in range(12):
        for work in rng.sample(works, 4):
            kept = rng.randint(18, 30)
            texts[work] = rng.choice(sources)[:kept] + prose(rng, 30 - kept).split()
            write(work, " ".join(texts[work]))
        enrolment = rng.choice(works).enrolment
        enrolment.archived = not enrolment.archived
        enrolment.save()
        for _pass in range(2):
            spare_time.send(None, stopping=bool)
        pairs, expected = {work: set(pairwise(text)) for work, text in texts.items()}, set()
        for work in pairs:
            others = [other for other in pairs if other != work and not other.enrolment.archived]
            ranks = sorted((-(100 * len(pairs[work] & pairs[o]) // 29), o.pk) for o in others)
            expected |= {(work.pk, pk, -rank) for rank, pk in ranks[:3] if -rank >= 70}
        assert stored() == expected
    assert expected


def test_erasing_a_twin_takes_the_flag_away(assignment, group):
    first, _second = hand_in_many(group, [CONCLUSIONS] * 2)
    flags.settle(assignment)
    assert stored()
    erase(first.enrolment.student)
    assert not stored()


def test_a_visit_does_one_batch_and_owns_up_to_the_rest(as_owner, assignment, group, monkeypatch):
    monkeypatch.setattr(flags, "AT_ONCE", 1)
    hand_in_many(group, ["Good."] * 4)
    assert "not yet checked for copying: 3" in as_owner.get(address("overview", assignment)).text
    offers = as_owner.get(address("accept", assignment)).context["offers"]
    assert sorted(ticked for _offer, ticked in offers) == [False, False, True, True]


def test_the_flag_follows_attempts_and_edits(as_owner, as_student, owner, assignment, sheet):
    def flagged():
        page = as_owner.get(address("overview", assignment), {"state": "flagged"})
        return re.findall(r"Answers of variant (\d+)", page.text)

    task, variants = sheet.task, sheet.part.variants
    for number, expected in ((9, ["9"]), (sheet.variant_number, []), (8, ["8"])):
        send(
            as_student,
            "sheet",
            sheet,
            fields_of(task.solve(task.variants[number].inputs).answers()),
        )
        assert flagged() == expected
    other = task.inputs.read(task.variants[3].inputs)
    revisions.edit_variant(owner, variants.get(number=8), other, drop_note=False)
    assert flagged() == []


def test_a_review_knows_its_place_and_leads_back_to_its_page(
    as_owner, assignment, group, monkeypatch
):
    monkeypatch.setattr(pagination, "ROWS_PER_PAGE", 2)
    works = hand_in_many(group, [""] * 5)[::-1]
    query = "?state=handed_in&page=2"
    listing = as_owner.get(address("overview", assignment) + query).text
    assert address("review", works[2]) + query in unescape(listing)
    place = as_owner.get(address("review", works[2]) + query).context["place"]
    assert place.list_url == address("overview", assignment) + query
    assert place.position == {"number": 3, "total": 5}
    assert place.previous_url == address("review", works[1]) + query
    assert place.next_url == address("review", works[3]) + query
