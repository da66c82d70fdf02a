from django.apps import AppConfig


class SubmissionsConfig(AppConfig):
    name = "apps.submissions"

    def ready(self) -> None:
        from apps.courses.handout import variant_changed
        from apps.submissions.workflow import reopen

        variant_changed.connect(reopen)
