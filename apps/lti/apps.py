from django.apps import AppConfig
from django.db.models.signals import post_delete, post_save, pre_save


class LtiConfig(AppConfig):
    name = "apps.lti"

    def ready(self) -> None:
        from apps.accounts.models import User
        from apps.courses.course_copy import assignment_copied, course_copied
        from apps.courses.models import Teaching
        from apps.gradebook.remarks import remarks_wanted
        from apps.jobs.upkeep import worker_started
        from apps.lti import colleagues, course_links
        from apps.lti.grades import couriers, standings
        from apps.lti.students import lapsed_ties

        assignment_copied.connect(course_links.inherit_token)
        course_copied.connect(colleagues.inherit_removals)
        post_delete.connect(colleagues.note_removal, Teaching)
        post_delete.connect(lapsed_ties.teaching_ended, Teaching)
        pre_save.connect(lapsed_ties.teaching_replaced, Teaching)
        post_save.connect(lapsed_ties.account_saved, User)
        remarks_wanted.connect(standings.remarks_on_book)
        worker_started.connect(couriers.start)
