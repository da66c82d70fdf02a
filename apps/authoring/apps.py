from django.apps import AppConfig


class AuthoringConfig(AppConfig):
    name = "apps.authoring"

    def ready(self) -> None:
        from apps.authoring.store.versions import StoredTasks
        from apps.tasks import own_tasks

        own_tasks.library = StoredTasks()
