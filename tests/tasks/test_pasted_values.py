import pytest

from apps.tasks.inputs.editor_texts import as_text
from apps.tasks.inputs.pasted_values import read_pasted


@pytest.mark.parametrize(
    "text",
    [
        "155\t147\t126\r\n139\t\t120\r\n",
        "155 147 126\n139 120",
        "155, 147, 126,\n139, 120",
        "155; 147; 126;\n\n139; 120",
        "Час, год\n155\n147\n126\n139\n120",
    ],
)
def test_a_list_in_any_layout(text):
    assert read_pasted(text).values == ["155", "147", "126", "139", "120"]


@pytest.mark.parametrize("value", ["5 000", "1\N{NO-BREAK SPACE}200", "2,5 * 10^-5", "1,5"])
def test_one_number_is_not_cut(value):
    assert read_pasted(value).values == [value]


@pytest.mark.parametrize(
    "text",
    [
        "37\t90\t279\n26\t\t\n53\t59\t\n",
        "№\tМоменти відмов за 700 год\n1\t37; 90; 279\n2\t26\n3\t53; 59",
        "Елемент\t1\t2\t3\n1\t37\t90\t279\n2\t26\t–\t–\n3\t53\t59\t–",
        "Елемент 1\t37, 90, 279\nЕлемент 2\t26\nЕлемент 3\t53, 59",
    ],
)
def test_ragged_rows_with_or_without_labels(text):
    assert read_pasted(text).rows == [["37", "90", "279"], ["26"], ["53", "59"]]


@pytest.mark.parametrize("rows", [[[1, 5], [2, 6], [3, 7]], [[4], [], [2, 9]]])
def test_the_editors_own_rows_come_back_whole(rows):
    assert [list(map(int, row)) for row in read_pasted(as_text(rows)).rows] == rows


def test_a_slip_in_the_first_line_is_not_taken_for_a_header():
    assert read_pasted("l55 147 126\n139 120").values == ["l55", "147", "126", "139", "120"]
