"""Outages, refusals, clocks and crashes lose no grade."""

from datetime import timedelta

import pytest
from django.utils import timezone

from apps.courses.models import Work
from apps.jobs.models import Worker
from apps.lti import transport
from apps.lti.grades import deliveries, leases, refusals, rounds
from apps.lti.grades.scores import RESULTS, SCORE, GradeService
from apps.lti.models import Activity, Channel, Delivery
from apps.submissions import workflow
from tests.lti.grade_books import Linked, decide, tie
from tests.lti.platform.records import Grade

NOTHING = (None, None)


@pytest.fixture
def linked(moodle, connected, work):
    return Linked.of(moodle, connected, work)


@pytest.fixture
def other(linked, moodle, classmate):
    """The classmate's side of `linked`."""
    person = tie(moodle, linked.activity.course, classmate)
    work = Work.objects.get(enrolment__student=classmate)
    return Linked(moodle, linked.link, linked.activity, work, person)


@pytest.mark.parametrize("outage", [503, 429, "drop"])
def test_an_outage_is_waited_out_with_growing_pauses(linked, other, moodle, outage):
    linked.grade(50)
    moodle.outage = outage
    moodle.calls.clear()
    decide(other.work, 30)
    linked.grade(60)
    assert len(moodle.calls) == 1
    pauses = []
    for _try in range(5):
        linked.retry()
        pauses.append(round((Channel.objects.get().paused_until - timezone.now()).total_seconds()))
    assert pauses == pytest.approx([4, 8, 16, 30, 30], abs=1)
    assert linked.grade(70) == (50, None) and linked.remark == "waiting"
    moodle.outage = None
    assert (linked.retry(), other.shown) == ((70, None), (30, None))
    assert [score["scoreGiven"] for score in moodle.scores] == [50, 70, 30]


def test_no_number_of_failures_makes_it_give_up(linked, moodle):
    moodle.outage = 500
    linked.grade(80)
    Delivery.objects.update(tries=10**6)
    linked.retry()
    assert linked.remark == "waiting"
    assert Delivery.objects.get().due_at < timezone.now() + timedelta(minutes=1)
    moodle.outage = None
    assert linked.retry() == (80, None)


def test_a_grade_whose_reply_was_lost_can_still_be_withdrawn(linked, moodle):
    moodle.outage = "lose replies"
    assert (linked.grade(80), linked.remark) == ((80, None), "waiting")
    linked.do(workflow.remove_grade)
    moodle.outage = None
    assert linked.retry() == NOTHING


def test_a_grade_that_never_got_there_is_not_withdrawn(linked, moodle):
    linked.activity.course.members.clear()
    linked.grade(80)
    moodle.calls.clear()
    linked.do(workflow.remove_grade)
    assert (moodle.calls, linked.remark) == ([], None)


def test_a_token_that_the_platform_has_forgotten_is_replaced(linked, moodle):
    linked.grade(50)
    moodle.tokens.clear()
    assert linked.grade(60) == (60, None)


def spoil(linked, what):
    """Returns the object, and the name of its attribute with the value that spoils the sending."""
    moodle, there = linked.moodle, linked.activity.course
    return {
        "deleted": (there, "items", []),
        "locked": (linked.activity.item, "locked", True),
        "unenrolled": (there, "members", {}),
        "staff": (there.members[linked.person], "role", "assistant"),
        "stripped": (moodle, "strips_authorization", True),
        "scope": (moodle.tool, "scopes", moodle.tool.scopes - {SCORE}),
        "keys": (moodle, "fetches_keys", False),
    }[what]


@pytest.mark.parametrize(
    ("what", "cause"),
    [
        ("deleted", refusals.DELETED),
        ("locked", refusals.LOCKED),
        ("unenrolled", refusals.NOT_A_STUDENT),
        ("staff", refusals.NOT_A_STUDENT),
        ("stripped", refusals.TOKEN_IGNORED),
        ("scope", refusals.NO_SCOPE),
        ("keys", refusals.NO_TOKEN),
    ],
)
def test_a_refusal_is_named_and_the_grade_arrives_once_it_is_mended(linked, what, cause):
    decide(linked.work, 80)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(*spoil(linked, what))
        for _try in range(3):
            rounds.deliver(linked.link.platform)
            assert Delivery.objects.get().due_at > timezone.now()
            Delivery.objects.update(due_at=timezone.now())
            Channel.objects.update(paused_until=timezone.now())
        assert linked.remark == cause.key
    assert (linked.retry(), linked.remark) == ((80, None), "arrived")


def test_one_refused_student_holds_up_nobody_and_a_suspended_one_is_graded(linked, other):
    members = linked.activity.course.members
    members[other.person].suspended = True
    del members[linked.person]
    decide(linked.work, 80)
    assert other.grade(30) == (30, None)


def test_an_address_off_the_platforms_hosts_is_not_called(linked, moodle):
    elsewhere = type(moodle)()
    try:
        Activity.objects.update(line_item_url=f"{elsewhere.url}/services/1/lineitems/1/lineitem")
        linked.grade(80)
        assert (elsewhere.calls, linked.remark) == ([], "foreign")
    finally:
        elsewhere.stop()


@pytest.mark.parametrize("ahead", [-60, 8, 60])
def test_the_platforms_clock_may_differ(linked, moodle, ahead):
    moodle.clock_ahead = ahead
    assert [linked.grade(grade)[0] for grade in (10, 20, 30)] == [10, 20, 30]


def test_a_later_write_there_does_not_block_the_grade(linked, moodle):
    linked.activity.item.grades[linked.person] = Grade(raw=5, written=moodle.now() + 3600)
    assert linked.grade(80) == (80, None)


def test_an_override_is_noticed_and_so_is_its_removal(linked, other, moodle):
    moodle.page_size = 1
    other.grade(0)
    moodle.override(linked.activity, linked.person, 55)
    assert linked.grade(80) == (55, None)
    linked.read_back()
    assert (linked.remark, other.remark, len(moodle.scores)) == ("overridden", "arrived", 2)
    linked.activity.item.grades[linked.person].override = None
    linked.read_back()
    assert linked.remark == "arrived"


def test_a_grade_that_has_vanished_there_is_noticed(linked):
    linked.grade(80)
    linked.activity.item.grades.clear()
    linked.read_back()
    assert linked.remark == "arrived"
    Delivery.objects.update(arrived_at=timezone.now() - timedelta(minutes=2))
    linked.read_back()
    assert linked.remark == "overridden"


def test_grades_go_where_results_may_not_be_read(linked, moodle):
    moodle.tool.scopes -= {RESULTS}
    linked.grade(80)
    linked.read_back()
    assert (linked.remark, linked.grade(90)) == ("arrived", (90, None))


def after_the_next_send(monkeypatch, action):
    send = GradeService.send

    def once(service, message):
        send(service, message)
        monkeypatch.setattr(GradeService, "send", send)
        action()

    monkeypatch.setattr(GradeService, "send", once)


def test_a_grade_changed_while_it_is_sent_goes_next(linked, moodle, monkeypatch):
    after_the_next_send(monkeypatch, lambda: decide(linked.work, 90))
    assert linked.grade(80) == (90, None)
    assert [score["scoreGiven"] for score in moodle.scores] == [80, 90]


def test_a_crash_after_sending_is_harmless(linked, monkeypatch):
    def crash():
        raise SystemExit

    after_the_next_send(monkeypatch, crash)
    with pytest.raises(SystemExit):
        linked.grade(80, "Добре")
    assert linked.remark == "waiting"
    assert (linked.deliver(), linked.remark) == ((80, "Добре"), "arrived")


def test_a_new_grade_goes_ahead_of_those_sent_again(linked, other, moodle):
    linked.grade(80)
    deliveries.send_again(linked.link)
    other.grade(30)
    assert [score["scoreGiven"] for score in moodle.scores] == [80, 30, 80]


@pytest.mark.parametrize("end", ["death", "time"])
def test_a_lease_keeps_others_out_until_its_worker_dies_or_it_runs_out(linked, end):
    platform = linked.link.platform
    leases.is_free(platform)
    with leases.leased(platform, Worker.objects.create(name="first").name) as lease:
        assert linked.grade(80) == NOTHING
        if end == "death":
            Worker.objects.all().delete()
        else:
            Channel.objects.update(leased_until=timezone.now())
        assert linked.deliver() == (80, None)
        assert not lease.renew()


def test_a_lease_outlives_the_longest_delivery():
    messages, tries, calls = 2, 2, 3  # A clearing and a grade; after a 401; two tokens and a post.
    assert leases.LEASE.total_seconds() > messages * tries * calls * transport.TOTAL_SECONDS
