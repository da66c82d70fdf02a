from django.apps import AppConfig


class InstructionsConfig(AppConfig):
    name = "apps.instructions"

    def ready(self) -> None:
        from apps.courses.course_copy import assignment_copied
        from apps.instructions.models import copy_instructions

        assignment_copied.connect(copy_instructions)
