from apps.courses import handout
from tests import factories


def given(assignment):
    return dict(assignment.works.values_list("enrolment__number", "variant_number"))


def test_spare_variants_follow_the_last_and_go_to_nobody(send, assignment, part):
    page = send("generate", assignment, {"purpose": "more", "count": 2})
    assert "/variants/generate/" in page.text
    assert [one.number for one in part.variants.all() if one.drawn] == [26, 27]
    assert given(assignment) == {1: 1, 2: 2}
    assert assignment.audit_entries.first().after == [26, 27]


def test_one_each_spares_who_has_begun_unless_asked(send, assignment, begun):
    for _ in range(2):
        send("generate", assignment, {"purpose": "each"})
        assert given(assignment) == {1: 1, 2: 26}
    send("generate", assignment, {"purpose": "each", "everyone": "on"})
    assert given(assignment) == {1: 27, 2: 26}
    send("hand_out", assignment, {"order": "list"})
    assert given(assignment) == {1: 26, 2: 27}


def test_the_printed_set_comes_back_around_those_who_have_begun(send, assignment, part, begun):
    edited = begun.inputs | {"time": 7}
    part.variants.filter(number__lte=2).update(inputs=edited, note="")
    send("generate", assignment, {"purpose": "each"})
    send("remove_unused", assignment)
    assert [one.number for one in part.variants.all()] == [1, 26]
    send("restore", assignment)
    assert given(assignment) == {1: 1, 2: 2}
    printed = {n: (one.inputs, one.note) for n, one in part.task.variants.items()}
    assert {v.number: (v.inputs, v.note) for v in part.variants.all()} == printed | {
        1: (edited, "")
    }


def test_handing_out_again_spares_who_has_begun(send, owner, assignment, work):
    handout.change_variants(owner, dict.fromkeys(assignment.works.all(), 9))
    work.sheets.update(opened_at=assignment.created_at)
    send("hand_out", assignment, {"order": "list"})
    assert given(assignment) == {1: 9, 2: 2}


def test_at_random_no_variant_repeats_while_another_is_free(send, assignment, group, begun):
    for number in range(3, 25):
        factories.enrol(group, f"s{number}")
    send("hand_out", assignment, {"order": "random"})
    factories.enrol(group, "late")
    numbers = given(assignment)
    assert sorted(numbers.values()) == list(range(1, 26))
    assert numbers[1] == 1 and any(line != number for line, number in numbers.items())


def test_with_no_students_the_set_is_not_emptied(send, group):
    assignment = factories.make_assignment(group)
    send("remove_unused", assignment)
    assert len(handout.variant_numbers(assignment)) == 25
