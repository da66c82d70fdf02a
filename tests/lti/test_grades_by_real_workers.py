"""Real workers, racing and dying. scripts/test-postgresql runs these as well."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connections

from apps.jobs.models import Worker
from apps.lti.grades import leases
from apps.lti.grades.couriers import Couriers
from apps.lti.models import Channel, Delivery
from tests import factories
from tests.lti.grade_books import Linked, decide, tie
from tests.lti.platform import StrictPlatform
from tests.processes import Site, wait_until


@pytest.fixture
def site(transactional_db, tmp_path):
    with Site(tmp_path) as site:
        site.share_test_database()
        yield site


def test_a_site_with_no_platform_only_looks(db, django_assert_num_queries):
    couriers = Couriers()
    with django_assert_num_queries(1):
        couriers.look()
    assert couriers.threads == {}


@pytest.mark.parametrize("holder", ["", "a dead worker"])
def test_of_many_who_reach_for_a_lease_one_gets_it(transactional_db, connected, holder):
    together = Barrier(4, timeout=60)
    leases.is_free(connected)

    def reach(name):
        try:
            together.wait()
            with leases.leased(connected, name) as lease:
                together.wait()
                return lease is not None
        finally:
            connections.close_all()

    names = [Worker.objects.create(name=name).name for name in "abcd"]
    with ThreadPoolExecutor(4) as pool:
        for _race in range(10):
            if holder:
                Channel.objects.update(worker=holder, leased_until="2999-01-01T00:00Z")
            assert sum(pool.map(reach, names)) == 1


def test_two_workers_send_each_grade_once_and_outlive_a_death(site, moodle, connected, work, group):
    linked = Linked.of(moodle, connected, work)
    people = {}
    for number in range(12):
        enrolment = factories.enrol(group, f"student{number}")
        people[enrolment.works.get()] = tie(moodle, linked.activity.course, enrolment.student)
    workers = {}
    for _worker in range(2):
        process = site.manage("worker")
        workers[
            wait_until(Worker.objects.exclude(name__in=list(workers)).first, "it runs").name
        ] = process

    def grade_all(grade):
        for one in people:
            decide(one, grade)

    def all_show(grade):
        return all(linked.activity.grade(person)[0] == grade for person in people.values())

    grade_all(10)
    wait_until(lambda: Delivery.objects.filter(state="arrived").count() == 12, "all have arrived")
    assert all_show(10) and sum(call.path.endswith("/scores") for call in moodle.calls) == 12

    moodle.outage = "stall"
    grade_all(20)
    wait_until(Delivery.objects.filter(state="sending").exists, "one is on its way")
    workers[Channel.objects.get().worker].kill()
    grade_all(30)
    moodle.outage = None
    wait_until(lambda: all_show(30), "the other worker takes over")
    for person in people.values():
        own = [score["scoreGiven"] for score in moodle.scores if score["userId"] == person.id]
        assert own == sorted(own)


def test_a_silent_platform_holds_up_no_other(transactional_db, moodle, connect, work, owner):
    silent = StrictPlatform()
    group = factories.make_group(factories.make_course(owner))
    factories.enrol(group, "elsewhere")
    stuck = Linked.of(silent, connect(silent), factories.make_assignment(group).works.get())
    linked = Linked.of(moodle, connect(moodle), work)
    couriers, silent.outage = Couriers(), "stall"
    try:
        decide(stuck.work, 40)
        couriers.look()
        wait_until(lambda: silent.calls, "the silent one is called")
        decide(work, 80)
        wait_until(lambda: linked.shown == (80, None), "the other's grade arrives")
        assert Delivery.objects.get(work=stuck.work).state == "sending"
    finally:
        silent.stop()
        couriers.stop()
