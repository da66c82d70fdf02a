from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection
from django.db.models import Count

from apps.courses.models import Enrolment, Sheet
from apps.courses.prepared import MOST_IDS, prepared
from reliability_site import databases
from tests import factories


def lines(group_id, student_ids):
    return Enrolment.objects.filter(group=group_id, student__pk__in=student_ids, number__gte=1)


@pytest.fixture
def ids(group):
    return [factories.enrol(group, f"s{n}").student_id for n in range(MOST_IDS + 2)]


@pytest.mark.parametrize("length", [0, 1, 3, MOST_IDS + 1])
def test_each_call_answers_for_its_own_ids(group, ids, length):
    rows = prepared(lines)
    for chosen in (ids[:length], ids[1 : length + 1]):
        assert [one.student_id for one in rows(group.pk, chosen)] == chosen
    assert rows(group.pk + 1, ids[:length]) == []


def test_it_is_built_once_and_read_every_time(group, ids):
    built = []
    rows = prepared(lambda *given: built.append(given) or lines(*given))
    assert rows(group.pk, ids[:1])[0].number == 1
    Enrolment.objects.filter(student=ids[0]).update(number=99)
    assert rows(group.pk, ids[:1])[0].number == 99
    assert len(built) == 1


def test_joins_annotations_and_json_come_back_as_from_the_orm(sheet, django_assert_num_queries):
    @prepared
    def sheets(pk):
        found = Sheet.objects.filter(pk=pk).select_related("work__assignment")
        return found.annotate(made=Count("attempts"))

    assignment = sheet.work.assignment
    for _call in range(2):
        with django_assert_num_queries(1):
            (found,) = sheets(sheet.pk)
            assert (found.inputs, found.made, found.archived) == (sheet.inputs, 0, False)
            assert found.work.assignment.deadline == assignment.deadline


def test_an_id_too_large_for_the_database_finds_nothing(sheet):
    assert prepared(lambda pk: Sheet.objects.filter(pk=pk))(10**30) == []


def test_a_query_that_computes_with_an_id_is_refused(db):
    with pytest.raises(TypeError, match="unchanged"):
        prepared(lambda pk: Sheet.objects.filter(pk=pk + 1))(1)


@pytest.mark.django_db(transaction=True)
def test_threads_never_get_each_others_rows(group, ids):
    rows = prepared(lines)

    def ask(student_id):
        try:
            return {one.student_id for _ in range(50) for one in rows(group.pk, [student_id])}
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(ask, ids[:4])) == [{one} for one in ids[:4]]


@pytest.mark.parametrize("query, threshold", [("", 2), ("?prepare_threshold=off", None)])
def test_kept_plans_can_be_switched_off_for_a_pooler(query, threshold):
    options = databases.postgresql(f"postgres://lab@db/lab{query}")["OPTIONS"]
    assert options["prepare_threshold"] == threshold
