from django.apps import AppConfig
from django.db.models.signals import post_delete


class LtiConfig(AppConfig):
    name = "apps.lti"

    def ready(self) -> None:
        from apps.courses.course_copy import assignment_copied, course_copied
        from apps.courses.models import Teaching
        from apps.gradebook.remarks import remarks_wanted
        from apps.jobs.upkeep import worker_started
        from apps.lti import colleagues, course_links
        from apps.lti.grades import couriers, standings

        assignment_copied.connect(course_links.inherit_token)
        course_copied.connect(colleagues.inherit_removals)
        post_delete.connect(colleagues.note_removal, Teaching)
        remarks_wanted.connect(standings.remarks_on_book)
        worker_started.connect(couriers.start)
