from django.apps import AppConfig
from django.db.models.signals import post_delete, post_save


class GradebookConfig(AppConfig):
    name = "apps.gradebook"

    def ready(self) -> None:
        from apps.courses.course_copy import course_copied
        from apps.gradebook import summaries
        from apps.gradebook.models import copy_columns
        from apps.regrading.regrade import regraded
        from apps.submissions.models import Attempt, StepOverride

        course_copied.connect(copy_columns)
        post_save.connect(summaries.attempt_made, Attempt)
        post_save.connect(summaries.override_changed, StepOverride)
        post_delete.connect(summaries.override_changed, StepOverride)
        regraded.connect(summaries.work_regraded)
