"""The secret key, generated once for each installation."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured

from reliability_site.databases import is_local


def stored_secret_key(data_dir: Path, database_url: str = "") -> str:
    if not is_local(database_url):
        raise ImproperlyConfigured(
            "Set SECRET_KEY, to the same value on every machine: the database is not local. "
            f"If the site has run before, its key is in {data_dir / 'secret_key'}."
        )
    path = data_dir / "secret_key"
    if not path.exists():
        data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile("w", dir=data_dir) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.fsync(draft.fileno())
            # A link appears whole or not at all, so processes that start together agree.
            with suppress(FileExistsError):
                os.link(draft.name, path)
    return path.read_text().strip()
