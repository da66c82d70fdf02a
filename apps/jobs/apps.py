from django.apps import AppConfig
from django.core import checks

from apps.jobs.checks import storage_loads, storage_works


class JobsConfig(AppConfig):
    name = "apps.jobs"

    def ready(self) -> None:
        checks.register(storage_loads, checks.Tags.files)
        checks.register(storage_works, checks.Tags.files, deploy=True)
