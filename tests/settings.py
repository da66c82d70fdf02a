import gc
import os
import tempfile

# At the usual threshold, collections take a fifth of the time of imports.
gc.set_threshold(20_000)
_scratch = tempfile.TemporaryDirectory(prefix="reliability-tests-")
os.environ["DATA_DIR"] = _scratch.name
# Never an installation's own services or files; tests/services.py starts throwaway ones.
for _name in ("DATABASE_URL", "REDIS_URL", "MEDIA_ROOT", "STORAGE_BACKEND", "STORAGE_OPTIONS"):
    os.environ[_name] = os.environ.get(f"TEST_{_name}", "")
if os.environ["REDIS_URL"] and (_worker := os.environ.get("PYTEST_XDIST_WORKER")):
    os.environ["REDIS_URL"] = os.environ["REDIS_URL"].removesuffix("0") + _worker.removeprefix("gw")

from reliability_site.settings import *  # noqa: E402, F403
from reliability_site.settings import DATA_DIR, DATABASE_URL, DATABASES, STATIC_ROOT  # noqa: E402

if not DATABASE_URL:
    # A file, so that a live server's threads get connections of their own.
    DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "test.sqlite3"}
    DATABASES["default"]["OPTIONS"]["init_command"] = (
        "PRAGMA journal_mode=WAL; PRAGMA synchronous=OFF;"
    )
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
RATE_LIMIT_FACTOR = 0
STATIC_ROOT.mkdir(exist_ok=True)
WHITENOISE_USE_FINDERS = True
WHITENOISE_AUTOREFRESH = True
