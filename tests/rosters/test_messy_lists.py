import io
import json

import pytest
from django.core.management import call_command
from django.utils import translation

from apps.rosters.lists.group_codes import group_key
from apps.rosters.lists.reader import read_roster, remarks
from tests.rosters.test_reading import BOTH, A, B, read

C = "Сич Петро Якович"


@pytest.mark.parametrize(
    "text",
    [
        f"1. {A} к\n2. {B} – б/к",
        f"{A} К\n{B}, заочно",
        f"{A} Контракт\n{B} +380501234567",
        f"{A}\n{B}\nПетренко Ігор Ілліч – декан",
        "Last Name,First Name,Lab\nDate,,1.9\nPoints,,10\nБойко,Іван Ілліч,9\nГук,Ольга Петрівна,",
        "Прізвище;Ім’я;Лаб 1\nБали;;10\nБойко;Іван Ілліч;9\nОльга Петрівна;Гук;\nСередній бал;;9",
        f"ПІБ;ЛР1;ЛР2\n{A};не здав;здав вчасно\n{B};;",
        f"ПІБ;Примітка\n{A};відрахований, поновлений\n{B};академічна відпустка",
        f"ПІБ;Відрахований\n{A};ні\n{B};-\nВідраховано: 0",
    ],
)
def test_remarks_and_a_gradebook_s_rows_are_no_names(text):
    assert read(text) == BOTH


@pytest.mark.parametrize(
    "text",
    [
        f"Статус навчання;Здобувач\nНавчається;{A}\nВідраховано;{C}\nНавчається;{B}",
        f"ПІБ;Статус;Дата відрахування\n{A};Навчається;2024\n{C};Відраховано;поновиться\n{B}",
        f"1. {A}\n2. {C} (відрах.)\n3. {B}",
        f"1. {A}\n2. {C} - ВІДРАХОВАНИЙ наказ № 5 від 01.09\n3. {B}",
        f"{A}\n{C} відрахований\n{B}",
        f"{A};\n{C};отчислен\n{B};",
        f"ПІБ;Дата відрахування\n{A};\n{C};01.02.2026\n{B};",
        f"1. {A}\n2. {B}\n\nВідраховані:\n1. {C}",
        f"№;ПІБ\n1;{A}\n2;{B}\nВідраховані студенти\n1;{C}",
        f"ПІБ;Ролі\n{A};Студент\n{C};Викладач\n{B};Студент",
    ],
)
def test_the_expelled_are_left_out_and_named(text, tmp_path):
    assert read(text) == BOTH
    path, out, err = tmp_path / "list.csv", io.StringIO(), io.StringIO()
    path.write_text(text)
    call_command("read_roster", path, stdout=out, stderr=err)
    assert [one["last_name"] for one in json.loads(out.getvalue())] == ["Бойко", "Гук"]
    assert f"{C}: Left out" in err.getvalue()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Ім’я,Прізвище,Email\nІван,Відрахований,expelled@x.ua",
            "Відрахований/Іван/ expelled@x.ua",
        ),
        ("Прізвище;Ім’я\nОльга;Гук", "Гук/Ольга/"),
        ("Прізвище;Ім’я\nРоман;Аліса", "Роман/Аліса/"),
        ("ПІБ;В якій групі ви навчаєтесь?\nГук Ольга;А-1", "Гук/Ольга/ А-1"),
        ("1. Джамал Карім к", "Джамал/Карім/"),
        ("1. Гук Ольга к", "Гук/Ольга/"),
        ("1\tГук Ольга\tк.", "Гук/Ольга/"),
        ("1. Гук О.І. б", "Гук/О./І."),
        ("1. Гук Ольга АТ 31", "Гук/Ольга/ АТ 31"),
        (f"1. {B} АТ-31 контракт", "Гук/Ольга/Петрівна АТ-31"),
        ("Гук Ольга;ат 31", "Гук/Ольга/ ат 31"),
        ("Список групи ат 31\nГук Ольга", "Гук/Ольга/ ат 31"),
        (
            "Ваше прізвище та ім'я;Вкажіть вашу групу (наприклад, АТ-31)\nОльга Гук;А-1",
            "Гук/Ольга/ А-1",
        ),
        ("ПІБ;Групи\nГук Ольга;Підгрупа 1, КН-21", "Гук/Ольга/ КН-21"),
        ("ПІБ;Групи\nГук Ольга;КН-21/КН-22", "Гук/Ольга/"),
        (
            "Теорія Систем;;;3 вер.\n;;;Тест 1\nOpen Classroom;;;10\nГук;Ольга;o@x.ua;9\n",
            "Гук/Ольга/ o@x.ua",
        ),
    ],
)
def test_one_untidy_student(text, expected):
    assert read(text) == [expected]


@pytest.mark.parametrize(
    "text",
    [
        f"№;АТ-31;АТ-32\n1;{A};{B}\n2;{C};",
        f"Списки груп\nГрупа АТ-31;Група АТ-32\n{A};{B}\n{C};",
        f"№;АТ-31;;№;АТ-32\n1;{A};;1;{B}\n2;{C};;;",
        f"АТ-31;;АТ-32;\n1;{A};1;{B}\n2;{C};;",
        f";АТ-31;АТ-32\n№;ПІБ;ПІБ\n1;{A};{B}\n2;{C};",
        f"№ з/п;АТ-31;;АТ-32;\n1;{A};;{B};\n2;{C};;{A};відрахований",
    ],
)
def test_groups_head_their_columns(text):
    assert read(text) == [f"{BOTH[0]} АТ-31", "Сич/Петро/Якович АТ-31", f"{BOTH[1]} АТ-32"]


def test_spellings_of_a_group_are_one_group():
    text = f"ПІБ;Група\n{A};ат 31\n{B};AT-31\n{C};АТ-31\n{C};АТ31"
    assert {one.group for one in read_roster(text).students} == {"АТ-31"}
    assert len({group_key(code) for code in ("КН-1-11", "КН-11-1", "КН-111", "КН-111м")}) == 4


@pytest.mark.parametrize(
    "heading", ["№ залікової книжки", "Заліковка", "Номер зач. книжки", "№ ІНП", "Record book"]
)
def test_record_books(heading):
    (one,) = read_roster(f"{heading};ПІБ;Залік\n024;{A};90").students
    assert (one.record_book, one.number) == ("024", None)


def test_numbers_with_no_heading_are_named_and_not_taken():
    reading = read_roster(f"1;{A};24-100\n2;{B};24-101")
    assert not reading.students[0].record_book and "24-100" in reading.notes[0]


def test_doubts_are_said_of_each_student():
    text = f"ПІБ;Email;\n{A};o@x.ua\n{B};O@X.ua\nПетро Сич;;академвідпустка\nРак Яна;"
    with translation.override("en"):
        said = [" ".join(remarks(line)) for line in read_roster(text).students]
    assert f"{B} has the same email" in said[0] and f"{A} has the same email" in said[1]
    assert "академвідпустка" in said[2] and "other way round" in said[2]
    assert not said[3]
