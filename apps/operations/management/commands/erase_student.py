from argparse import ArgumentParser
from contextlib import suppress
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.utils import translation

from apps.operations.erasure import erase
from apps.operations.student_records import students
from apps.submissions.workflow import Refused


class Command(BaseCommand):
    help = "Erases a student's account, work, grades and reports for good."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--yes", action="store_true", help="do not ask for confirmation")

    @translation.override("en")
    def handle(self, *args: Any, **options: Any) -> None:
        student = students().filter(username=options["username"]).first()
        if student is None:
            raise CommandError(f"No student signs in as {options['username']}.")
        confirmed = options["yes"]
        if not confirmed:
            with suppress(EOFError):
                typed = input(f"To erase {student} for good, type their sign-in name: ")
                confirmed = typed.strip() == student.username
        if not confirmed:
            raise CommandError("Not confirmed, so nothing was erased.")
        try:
            erase(student)
        except Refused as refusal:
            raise CommandError(str(refusal)) from None
        self.stdout.write("The student's data has been erased.")
