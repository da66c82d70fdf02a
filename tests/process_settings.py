"""For real processes: the site's own settings, less what only makes a test slow."""

from reliability_site.settings import *  # noqa: F403
from reliability_site.settings import STORAGES

STORAGES["staticfiles"] = {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
RATE_LIMIT_FACTOR = 0
WORKER_NICENESS = 0
