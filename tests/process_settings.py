"""For real processes: the site's own settings, less what only makes a test slow."""

import atexit
import gc

# Collections among the imported modules take a quarter of a short process's time.
gc.set_threshold(20_000)
atexit.register(gc.freeze)

from reliability_site.settings import *  # noqa: E402, F403
from reliability_site.settings import STORAGES  # noqa: E402

STORAGES["staticfiles"] = {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
RATE_LIMIT_FACTOR = 0
WORKER_NICENESS = 0
