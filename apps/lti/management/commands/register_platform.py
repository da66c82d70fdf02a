from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.utils import translation

from apps.lti.keys import signing_key
from apps.lti.launch import CUSTOM_PARAMETERS
from apps.lti.platforms import RegistrationForm, tool_addresses

REQUIRED = {
    "--issuer": "the platform's ID, exactly as it gives it, such as https://moodle.example.edu",
    "--client-id": "the ID that the platform gave this site",
    "--deployment-id": "run the command again to add another",
    "--auth-url": "where authentication requests go; Moodle's is /mod/lti/auth.php",
    "--token-url": "where access tokens come from; Moodle's is /mod/lti/token.php",
    "--keys-url": "the platform's public keyset; Moodle's is /mod/lti/certs.php",
}


class Command(BaseCommand):
    help = (
        "Connects an LTI 1.3 platform, such as Moodle. For a known issuer and client ID, it adds "
        "the deployment and updates the addresses."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        for flag, meaning in REQUIRED.items():
            parser.add_argument(flag, required=True, help=meaning)
        parser.add_argument("--name", default="", help="what this site's pages call the platform")

    @translation.override("en")
    def handle(self, *args: Any, **options: Any) -> None:
        form = RegistrationForm(options)
        if not form.is_valid():
            faults = [
                f"--{name.replace('_', '-')}: {errors[0]}" for name, errors in form.errors.items()
            ]
            raise CommandError("\n".join(["Nothing was registered.", *faults]))
        platform, is_new = form.save()
        signing_key()
        tool = tool_addresses(settings.SITE_URL)
        lines = [
            f"{'Registered' if is_new else 'Updated'} {platform}, client {platform.client_id}.",
            f"Deployments: {', '.join(platform.deployment_ids)}",
            "Give the platform these:",
            f"  Tool URL, redirection URI and content selection URL: {tool.launch}",
            f"  Initiate login URL: {tool.login}",
            f"  Public keyset: {tool.keys}",
            "  Custom parameters:",
            *(f"    {name}={value}" for name, value in CUSTOM_PARAMETERS.items()),
        ]
        if not tool.site:
            lines.append("SITE_URL is not set, so put this site's address before each path.")
        if not platform.enabled:
            lines.append("The platform is disabled. Enable it at /lti/platforms/.")
        self.stdout.write("\n".join(lines))
