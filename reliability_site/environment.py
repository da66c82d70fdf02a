"""Environment variables, and the mail settings that EMAIL_URL stands for."""

import os
from typing import Any
from urllib.parse import urlsplit

import environ

IMPLICIT_TLS_PORT = 465
MAIL_SECONDS = 10


class Environment(environ.Env):
    """Takes each value as it is. The library reads a leading `$` as naming another variable."""

    def get_value(self, var: str, cast: Any = None, default: Any = None, **_how: Any) -> Any:
        return self.parse_value(os.environ[var], cast) if var in os.environ else default


def mail_settings(url: str) -> dict[str, Any]:
    found = environ.Env.email_url_config(url) if url else {}
    scheme = urlsplit(url).scheme
    if scheme in ("smtps", "smtp+ssl") and not found["EMAIL_PORT"]:
        found["EMAIL_PORT"] = IMPLICIT_TLS_PORT
    if found.get("EMAIL_PORT") == IMPLICIT_TLS_PORT:
        # A server on this port says nothing until TLS is set up, so STARTTLS would wait for ever.
        found |= {"EMAIL_USE_SSL": True, "EMAIL_USE_TLS": False}
    return found | {"EMAIL_TIMEOUT": MAIL_SECONDS}
