import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from apps.accounts.models import User
from apps.courses import handout
from tests import factories


def numbers(group):
    return dict(group.enrolments.filter(archived=False).values_list("student__username", "number"))


def test_a_file_is_previewed_then_imported_once(send, confirm, course):
    text = "Група АТ-31\nБойко Іван\nБойко Ігор\nГрупа АТ-32\nГук Ольга"
    seen = send("new_group", course, {"file": SimpleUploadedFile("a.txt", text.encode("cp1251"))})
    assert not course.groups.exists()
    assert len(confirm(seen).context["slips"]) == 3
    confirm(seen)
    assert list(map(numbers, course.groups.all())) == [{"boiko.i": 1, "boiko.i2": 2}, {"huk.o": 1}]


def test_a_group_can_be_left_out(send, preview, confirm, course):
    draft = preview("АТ-31\nБойко Іван\nАТ-32\nГук Ольга", "").context["draft"]
    confirm(send("preview", draft, {"regroup": "yes", "group-1": "Л-2"}))
    assert numbers(course.groups.get(code="Л-2")) == {"huk.o": 1}
    assert course.groups.count() == 1


def test_a_bad_line_keeps_the_text(preview):
    assert "Бойко Іван\nГук</textarea>" in preview("Бойко Іван\nГук").text


def test_a_failure_half_way_saves_nothing(preview, confirm, course, monkeypatch):
    monkeypatch.setattr(handout, "catch_up", lambda group: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        confirm(preview("Бойко Іван"))
    assert (course.groups.count(), User.objects.count()) == (0, 1)


@pytest.mark.parametrize("leaves", [False, True])
def test_a_second_import_updates(preview, confirm, group, student, classmate, assignment, leaves):
    seen = preview("1;Коваленко Олена;o@x.ua\n2;Гук Ольга", "AT-31")
    assert seen.context["sections"][0]["counts"] == {"updated": 1, "new": 1}
    confirm(seen, {f"archive-{classmate.enrolments.get().pk}": "on"} if leaves else {})
    student.refresh_from_db()
    assert (student.patronymic, student.email) == ("Іванівна", "o@x.ua")
    assert numbers(group) == {"student": 1, "huk.o": 2} | ({} if leaves else {"classmate": 3})
    assert assignment.works.filter(enrolment__student__username="huk.o").exists()


def test_added_names_take_free_numbers_in_order(preview, confirm, group, student):
    confirm(preview("1. Гук Ольга\n2. Бойко Іван"))
    assert numbers(group) == {"student": 1, "huk.o": 2, "boiko.i": 3}


def test_two_previews_of_one_list_make_no_twins(preview, confirm, group):
    first, second = preview("Гук Ольга"), preview("Гук Ольга")
    confirm(first)
    assert confirm(second).context["sections"][0]["counts"] == {"unchanged": 1}
    assert group.enrolments.count() == 1


def test_namesakes_wait_for_a_choice(preview, confirm, group, student):
    seen, known = preview(f"{student}\n{student}"), student.enrolments.get().pk
    assert set(confirm(seen).context["form"].errors) == {"line-0", "line-1"}
    assert set(confirm(seen, {"line-0": known, "line-1": known}).context["form"].errors) == {
        "line-1"
    }
    confirm(seen, {"line-0": known, "line-1": "new"})
    assert numbers(group) == {"student": 1, "kovalenko.o": 2}


def test_a_new_surname_is_offered_and_not_assumed(preview, confirm, group, student):
    confirm(preview("Гук Олена Іванівна"), {"line-0": student.enrolments.get().pk})
    assert User.objects.get(pk=student.pk).last_name == "Гук"
    assert numbers(group) == {"student": 1}


def test_a_student_moves_between_groups(preview, confirm, course, student):
    confirm(preview(student.full_name, "АТ-32"), {"line-0": student.enrolments.get().pk})
    assert student.enrolments.get().group.code == "АТ-32"


def test_only_one_s_own_students_keep_their_accounts(preview, confirm, group, owner, outsider):
    factories.enrol(factories.make_group(factories.make_course(owner)), "mine", "Бойко Іван")
    foreign = factories.make_group(factories.make_course(outsider))
    stranger = factories.enrol(foreign, "stranger", "Гук Ольга")
    seen = preview("Бойко Іван\nГук Ольга")
    assert "stranger" not in seen.text
    assert confirm(seen, {"line-0": stranger.pk}).context["form"].errors
    confirm(seen, {"keep_accounts": "on", "line-1": stranger.pk})
    assert numbers(group) == {"mine": 1, "huk.o": 2}


def test_300_students_take_few_queries(preview, confirm, group, assignment):
    letters = "абвгдежзиклмнопрстуф"
    text = "\n".join(f"Бой{a}{b}ко Іван" for a in letters for b in letters[:15])
    seen = preview(text)
    with CaptureQueriesContext(connection) as queries:
        confirm(seen)
    assert assignment.works.count() == 302
    assert len(queries) < 60


def test_renumbering_swaps_places_and_leaves_variants(send, group, work):
    send("student", work.enrolment, {"last_name": "Гук", "first_name": "Олена", "number": 2})
    work.refresh_from_db()
    assert numbers(group) == {"student": 2, "classmate": 1}
    assert (work.enrolment.student.full_name, work.variant_number) == ("Гук Олена", 1)


def test_a_student_back_from_the_archive_catches_up(send, group, student):
    enrolment = student.enrolments.get()
    send("archive_student", enrolment)
    factories.enrol(group, "successor", number=1)
    assignment = factories.make_assignment(group)
    assert not enrolment.works.exists()
    send("archive_student", enrolment, {"restore": "yes"})
    assert numbers(group) == {"successor": 1, "student": 2}
    assert enrolment.works.get().assignment == assignment
