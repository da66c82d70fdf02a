from django.apps import AppConfig
from django.db.models.signals import post_delete, pre_save


class RostersConfig(AppConfig):
    name = "apps.rosters"

    def ready(self) -> None:
        from apps.courses.models import Teaching
        from apps.rosters import account_rights

        post_delete.connect(account_rights.teaching_ended, Teaching)
        pre_save.connect(account_rights.teaching_replaced, Teaching)
