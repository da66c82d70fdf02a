from django.apps import AppConfig


class GradingConfig(AppConfig):
    name = "apps.grading"

    def ready(self) -> None:
        from apps.courses.course_copy import assignment_copied
        from apps.grading.models import copy_shares

        assignment_copied.connect(copy_shares)
