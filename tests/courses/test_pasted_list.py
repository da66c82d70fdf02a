import pytest
from django.core.exceptions import ValidationError
from django.utils import translation

from apps.courses.pasted_list import read_list


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Бойко Іван\n\n  Гук  Ольга Петрівна \n", [(1, "Бойко Іван"), (2, "Гук Ольга Петрівна")]),
        ("№\tПІБ\r\n3\tБойко\tІван\r\n4\t\r\n7) Гук Ольга", [(3, "Бойко Іван"), (7, "Гук Ольга")]),
        ("\ufeff1.Лук'янчук\xa0О.І.\nГук;Марʼяна", [(1, "Лук’янчук О. І."), (2, "Гук Мар’яна")]),
        ("Алієв Рашид Мамед огли", [(1, "Алієв Рашид Мамед огли")]),
    ],
)
def test_lists_as_people_paste_them(text, expected):
    assert [(line.number, line.full_name) for line in read_list(text)] == expected


def test_numbers_carry_on_after_the_group():
    assert read_list("Бойко Іван", frozenset({1, 5}))[0].number == 6


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Бойко Іван\nГук", "Line 2, “Гук”: give both"),
        ("1 Бойко Іван\n1 Гук Ольга", "number 1 is already taken"),
        ("0 Бойко Іван", "from 1 to 999"),
        ("Бойко Іван boiko@example.org", "only letters"),
        ("Бойко Іван Ілліч, Гук Ольга Петрівна", "a line of their own"),
        (" \n ", "no names"),
        ("Бойко Іван\n" * 501, "at most 500"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_list_names_its_cause(text, message):
    with translation.override("en"), pytest.raises(ValidationError, match=message):
        read_list(text)
