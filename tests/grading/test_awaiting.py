import re

from django.urls import reverse

from apps.courses.models import Assignment, Course
from apps.rosters.models import JoinRequest
from tests import factories
from tests.grading.crowd import address, hand_in_many, opened


def test_one_list_and_its_counts(as_owner, owner, outsider, assignment, group, classmate):
    def elsewhere(instructor):
        other = factories.make_group(factories.make_course(instructor), "КН-21")
        factories.make_assignment(other)
        return hand_in_many(other, [""])[0]

    def listed():
        page = as_owner.get(reverse("grading:awaiting"))
        return [one.work for one in page.context["work_statuses"]]

    def counts(name, *args):
        page = as_owner.get(reverse(name, args=args)).text
        return re.findall(r"(?:To review|Requests to join): (\d+)", page)

    new, old, left = hand_in_many(group, [""] * 3)
    left.enrolment.archived = True
    left.enrolment.save()
    newest, _foreign = elsewhere(owner), elsewhere(outsider)
    JoinRequest.objects.create(group=newest.enrolment.group, student=classmate)
    assert listed() == [old, new, newest]
    assert "КН-21: 1" in as_owner.get(reverse("grading:awaiting")).text
    assert counts("courses:list") == ["1", "1", "2"]
    assert counts("courses:course", group.course_id) == ["2", "2"]

    sent = opened(as_owner, old) | {"grade": 90}
    back = as_owner.post(address("review", old) + "?source=awaiting", sent)
    assert back.url == reverse("grading:awaiting") and listed() == [new, newest]
    Assignment.objects.filter(pk=assignment.pk).update(withdrawn=True)
    Course.objects.filter(pk=newest.assignment.course_id).update(archived=True)
    assert listed() == [] and counts("courses:list") == []
