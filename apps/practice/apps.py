from django.apps import AppConfig


class PracticeConfig(AppConfig):
    name = "apps.practice"

    def ready(self) -> None:
        from apps.practice.exercises import solved_inputs
        from apps.submissions.copied_keys import solutions_seen

        solutions_seen.connect(solved_inputs)
