import pytest
from django.urls import reverse

from apps.courses import moves
from apps.lti.models import GroupLink
from tests import factories
from tests.lti.students.conftest import address_of, enrolment_of
from tests.lti.students.test_class_list import confirm


@pytest.fixture
def mapped(desk, link):
    """Saves {the platform's id: a group, or a new one's code}, and gives the page."""

    def save(choices):
        data = {}
        for own_id, choice in choices.items():
            pk = GroupLink.objects.get(platform_group_id=own_id).pk
            new = isinstance(choice, str)
            data |= {f"group-{pk}": "" if new else choice.pk, f"code-{pk}": choice if new else ""}
        return desk.post(reverse("lti:groups", args=[link.course_id]), data, follow=True)

    return save


def test_each_id_is_shown_with_its_students(click, join, mapped):
    for name, groups in (("Зуб Ян", [7]), ("Бойко Зоя", [7, 8]), ("Єрмак Лев", [])):
        click(join(name, groups=groups))
    seen = {
        one.group_link.platform_group_id: [who.student.last_name for who in one.students]
        for one in mapped({}).context["form"].seen
    }
    assert seen == {"7": ["Зуб", "Бойко"], "8": ["Бойко"]}


def test_mapping_moves_those_who_wait_with_their_work(click, join, mapped, learner, group):
    click(learner)
    early, late = join("Зуб Ян", groups=[7]), join("Бойко Зоя", groups=[7])
    page = address_of(click(early))
    mapped({"7": "АТ-32"})
    assert address_of(click(early)) == page
    assert address_of(click(late)).startswith("/sheets/")
    assert [enrolment_of(one).group.code for one in (learner, early, late)] == [
        group.code,
        "АТ-32",
        "АТ-32",
    ]
    assert len({enrolment_of(one).works.get().variant_number for one in (early, late)}) == 2


def test_another_spelling_of_a_code_makes_no_group(click, join, mapped, course):
    click(join("Зуб Ян", groups=[7]))
    mapped({"7": "ат 31"})
    assert course.groups.count() == 1


def test_one_from_the_class_list_moves_at_their_first_click(click, join, mapped, preview):
    click(join("Зуб Ян", groups=[7]))
    mapped({"7": "АТ-32"})
    listed = join("Бойко Зоя", groups=[7])
    confirm(preview())
    click(listed)
    assert enrolment_of(listed).group.code == "АТ-32"


def test_a_student_in_several_groups_stays_in_the_first(click, join, mapped):
    person = join("Зуб Ян", groups=[7, 8])
    click(person)
    mapped({"8": "Б-2"})
    page = mapped({"7": "А-1"})
    click(person)
    assert enrolment_of(person).group.code == "Б-2"
    assert [one for one, _groups in page.context["elsewhere"]] == [enrolment_of(person)]


def test_a_change_of_group_there_is_followed(click, join, mapped, moodle_course):
    person = join("Зуб Ян", groups=[7])
    click(person)
    click(join("Бойко Зоя", groups=[8]))
    mapped({"7": "А-1", "8": "Б-2"})
    moodle_course.members[person].groups = ["8"]
    click(person)
    assert enrolment_of(person).group.code == "Б-2"


@pytest.mark.parametrize("and_back", [False, True])
def test_an_instructors_move_is_not_undone(click, join, mapped, owner, course, group, and_back):
    person = join("Зуб Ян", groups=[7])
    click(person)
    moves.move(owner, enrolment_of(person), factories.make_group(course, "В-3"), 1)
    if and_back:
        moves.move(owner, enrolment_of(person), group, 1)
    mapped({"7": "А-1"})
    click(person)
    assert enrolment_of(person).group.code == (group.code if and_back else "В-3")


def test_a_group_that_lacks_the_work_is_pointed_out(click, join, mapped, course, lab):
    click(join("Зуб Ян", groups=[7]))
    bare = factories.make_group(course, "В-3")
    assert mapped({"7": bare}).context["gaps"] == [(bare, lab)]
