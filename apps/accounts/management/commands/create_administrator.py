import sys
from argparse import ArgumentParser
from getpass import getpass
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command
from django.utils import translation

from apps.accounts import invitations
from apps.accounts.forms import NewInstructorForm

QUESTIONS = {"username": "Sign-in name", "last_name": "Surname", "first_name": "Given name"}


class Command(BaseCommand):
    help = (
        "Creates an administrator. At a terminal it asks for what is missing; "
        "otherwise the password is the first line of the standard input."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        for option in ("--username", "--last-name", "--first-name", "--patronymic", "--email"):
            parser.add_argument(option, default="")

    @translation.override("en")
    def handle(self, *args: Any, **options: Any) -> None:
        settings.DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
        call_command("migrate", interactive=False, verbosity=0)
        form = NewInstructorForm(options | _answers(options))
        if not form.is_valid():
            problems = (f"{name}: {' '.join(map(str, e))}" for name, e in form.errors.items())
            raise CommandError("\n".join(problems))
        person = form.save(commit=False)
        invitations.appoint(person, administrator=True)
        self.stdout.write(f"The administrator {person.username} can now sign in.")


def _answers(options: dict[str, Any]) -> dict[str, str]:
    if not sys.stdin.isatty():
        return dict.fromkeys(("password1", "password2"), sys.stdin.readline().rstrip("\r\n"))
    answers = {name: options[name] or input(f"{label}: ") for name, label in QUESTIONS.items()}
    return answers | {"password1": getpass("Password: "), "password2": getpass("Once more: ")}
