from django.apps import AppConfig


class GradingConfig(AppConfig):
    name = "apps.grading"

    def ready(self) -> None:
        from django.db.models.signals import post_save

        from apps.courses.course_copy import assignment_copied
        from apps.grading import flags, other_variants, twins
        from apps.grading.models import copy_shares
        from apps.jobs.upkeep import spare_time
        from apps.regrading.regrade import regraded

        assignment_copied.connect(copy_shares)
        post_save.connect(twins.note_saved, "submissions.Submission")
        post_save.connect(other_variants.note_edited, "courses.Variant")
        regraded.connect(other_variants.note_regraded)
        spare_time.connect(flags.settle_all)
