import os
import tempfile

_scratch = tempfile.TemporaryDirectory(prefix="reliability-tests-")
os.environ["DATA_DIR"] = _scratch.name

from reliability_site.settings import *  # noqa: E402, F403
from reliability_site.settings import DATA_DIR, DATABASES, STATIC_ROOT  # noqa: E402

# A file, so that a live server's threads get connections of their own.
DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "test.sqlite3"}
DATABASES["default"]["OPTIONS"]["init_command"] = "PRAGMA journal_mode=WAL; PRAGMA synchronous=OFF;"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
STATIC_ROOT.mkdir(exist_ok=True)
WHITENOISE_USE_FINDERS = True
WHITENOISE_AUTOREFRESH = True
