from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class CoursesConfig(AppConfig):
    name = "apps.courses"
    verbose_name = _("Teaching")

    def ready(self) -> None:
        from apps.accounts.changes import account_changed
        from apps.courses.audit import record_in_every_course

        account_changed.connect(record_in_every_course)
