from django.apps import AppConfig


class VariantsConfig(AppConfig):
    name = "apps.variants"

    def ready(self) -> None:
        from apps.courses.handout import variants_wanted
        from apps.variants.generation import serve_waiting_students

        variants_wanted.connect(serve_waiting_students)
