from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.utils import translation

from apps.accounts.models import User
from reliability_site.demo import create_demo


class Command(BaseCommand):
    help = "Fills an empty database with a demo course, and prints its generated passwords."

    def handle(self, *args: Any, **options: Any) -> None:
        if User.objects.exists():
            raise CommandError("The database already has users, so no demo was made.")
        with translation.override(settings.LANGUAGE_CODE):
            accounts = create_demo()
        self.stdout.write("A demo course is ready. These passwords are shown only once:\n\n")
        for account in accounts:
            self.stdout.write(f"  {account.user.username:<12}{account.password}  {account.stage}")
        self.stdout.write("\n")
