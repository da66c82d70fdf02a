"""A course whose one assignment is an activity of the strict platform."""

from dataclasses import dataclass

from django.db import transaction
from django.utils import timezone

from apps.lti.grades import rounds, standings
from apps.lti.models import Activity, Channel, CourseLink, Delivery, Identity
from apps.submissions import workflow
from apps.submissions.status import status_of


def link_course(moodle, platform, course):
    """The link, and the platform's course."""
    there = moodle.add_course()
    link = CourseLink.objects.create(
        platform=platform,
        context_id=there.id,
        course=course,
        line_items_url=moodle.items_url(there, moodle.tool),
    )
    return link, there


def add_activity(moodle, link, there, assignment, **settings):
    activity = moodle.add_activity(there, **settings)
    Activity.objects.create(
        course_link=link,
        resource_link_id=activity.id,
        assignment=assignment,
        line_item_url=moodle.item_url(there, activity.item),
    )
    return activity


def tie(moodle, there, user):
    person = there.enrol(moodle.add_person("Лисенко Остап"))
    Identity.objects.create(issuer=moodle.url, sub=person.id, user=user)
    return person


def decide(work, grade, comment=""):
    """Without a grade, it returns the work."""
    instructor = work.assignment.course.instructors.first()
    work.refresh_from_db()
    workflow.grade_or_return(
        instructor, work, workflow.fingerprint(status_of(work)), grade, comment
    )


def let_pauses_pass():
    now = timezone.now()
    Channel.objects.update(paused_until=now)
    Delivery.objects.exclude(due_at=None).update(due_at=now)


@dataclass
class Linked:
    moodle: object
    link: CourseLink
    activity: object
    work: object
    person: object

    @classmethod
    def of(cls, moodle, platform, work):
        link, there = link_course(moodle, platform, work.assignment.course)
        activity = add_activity(moodle, link, there, work.assignment)
        return cls(moodle, link, activity, work, tie(moodle, there, work.enrolment.student))

    @property
    def shown(self):
        return self.activity.grade(self.person)

    @property
    def remark(self):
        """What the instructor is told of the work."""
        remark = standings.remarks_of(self.link, [self.work.pk]).get(self.work.pk)
        return next((key for key, one in standings.REMARKS.items() if one is remark), None)

    def deliver(self):
        """All that is due now. Returns what the platform then shows."""
        for _round in range(20):
            if not rounds.deliver(self.link.platform):
                return self.shown
        raise AssertionError("The worker never comes to rest")

    def grade(self, grade, comment=""):
        decide(self.work, grade, comment)
        return self.deliver()

    def retry(self):
        let_pauses_pass()
        return self.deliver()

    def read_back(self):
        Delivery.objects.exclude(read_back_at=None).update(read_back_at=timezone.now())
        self.deliver()

    def do(self, action, *arguments):
        """A function of `workflow`, as the instructor."""
        with transaction.atomic():
            action(self.link.course.instructors.first(), self.work, *arguments)
        return self.deliver()
