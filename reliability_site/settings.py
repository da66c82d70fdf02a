"""Settings. Whatever differs between installations comes from environment variables."""

from pathlib import Path

from csp.constants import NONE, SELF
from django.urls import reverse
from platformdirs import user_data_path

from apps.tasks.folders import CATALOG
from reliability_site import databases
from reliability_site.environment import Environment, mail_settings
from reliability_site.redis_settings import redis_settings
from reliability_site.secret_key import stored_secret_key
from reliability_site.security import security_settings
from reliability_site.storages import file_storage

env = Environment()

# BASE_DIR holds templates/, static/, locale/ and docs/. A wheel has them inside this package.
_package = Path(__file__).resolve().parent
if (_package / "bundled").is_dir():
    BASE_DIR, _default_data = _package / "bundled", user_data_path("reliability-lab")
else:
    BASE_DIR, _default_data = _package.parent, _package.parent / "data"
DATA_DIR = Path(env.str("DATA_DIR", default="") or _default_data).expanduser().resolve()
DATABASE_URL = env.str("DATABASE_URL", default="")
REDIS_URL = env.str("REDIS_URL", default="")

DEBUG = env.bool("DEBUG", default=False)
SECRET_KEY = env.str("SECRET_KEY", default="") or stored_secret_key(DATA_DIR, DATABASE_URL)
PRODUCTION: bool = False
TRUSTED_PROXIES: int = 0
vars().update(security_settings(env))
# Multiplies every rate limit; 0 switches them off.
RATE_LIMIT_FACTOR = env.float("RATE_LIMIT_FACTOR", default=1.0)
COUNTERS_FILE = DATA_DIR / "counters"
# Where QR codes and full links lead. Without it, to the address that the request came to.
SITE_URL = env.str("SITE_URL", default="")

# Such as smtp+tls://user:password@mail.example.edu:587. Without it the site sends no mail.
EMAIL_URL = env.str("EMAIL_URL", default="")
vars().update(mail_settings(EMAIL_URL))
DEFAULT_FROM_EMAIL = env.str("DEFAULT_FROM_EMAIL", default="reliability-lab@localhost")
PASSWORD_RESET_TIMEOUT = 24 * 60 * 60

INSTALLED_APPS = [
    "apps.figures",
    "apps.tasks",
    "apps.accounts",
    "apps.jobs",
    "apps.courses",
    "apps.instructions",
    "apps.rosters",
    "apps.submissions",
    "apps.regrading",
    "apps.practice",
    "apps.reports",
    "apps.variants",
    "apps.grading",
    "apps.gradebook",
    "apps.authoring",
    "apps.lti",
    "apps.pages",
    "apps.operations",
    "reliability_site",
    "reliability_site.admin_site.SuperuserAdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "csp",
    "django_tasks",
    "django_tasks_db",
]

MIDDLEWARE = [
    "reliability_site.health.health_middleware",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "reliability_site.logs.log_middleware",
    "django.middleware.gzip.GZipMiddleware",
    "csp.middleware.CSPMiddleware",
    "apps.lti.cookies.frame_cookies_middleware",
    "apps.operations.full_disk.full_disk_middleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "apps.accounts.devices.device_middleware",
    "apps.accounts.language.language_middleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "apps.lti.frames.frames_middleware",
    "apps.courses.archive.ArchiveMiddleware",
    "apps.authoring.store.unusable_page.UnusableTaskMiddleware",
    "reliability_site.rate_limits.RateLimitMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]

ROOT_URLCONF = "reliability_site.urls"
WSGI_APPLICATION = "reliability_site.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["reliability_site.slots", "reliability_site.once"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    },
]
# Lets the apps under `grading` link to an assignment's page without naming its route.
ABSOLUTE_URL_OVERRIDES = {
    "courses.assignment": lambda assignment: reverse("grading:overview", args=[assignment.pk])
}
# Each cell of a table of answers is a field, and a variant may have long tables.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000
FORM_RENDERER = "reliability_site.form_renderer.FormRenderer"

DATABASES = {
    "default": databases.postgresql(DATABASE_URL) if DATABASE_URL else databases.sqlite(DATA_DIR)
}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
# The first hashes new passwords. One stored by another is hashed anew when its owner signs in.
PASSWORD_HASHERS = [
    "apps.accounts.hashers.Argon2idHasher",
    "django.contrib.auth.hashers.PBKDF2PasswordHasher",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = "accounts:sign_in"
LOGIN_REDIRECT_URL = "/"

LANGUAGE_CODE = "uk"
LANGUAGE_COOKIE_AGE = 365 * 24 * 60 * 60
LANGUAGES = [("uk", "Українська"), ("en", "English")]
LOCALE_PATHS = sorted(path for path in (BASE_DIR / "locale").iterdir() if path.is_dir())
LOCALE_PATHS += sorted(CATALOG.glob("*/*/locale"))
TIME_ZONE = "Europe/Kyiv"
USE_TZ = True

STATIC_URL = "static/"
STATICFILES_DIRS = [BASE_DIR / "static"]
STATIC_ROOT = DATA_DIR / "static"
# No route serves this folder: its files leave only through views that check who asks.
MEDIA_ROOT = Path(env.str("MEDIA_ROOT", default="") or DATA_DIR / "files").resolve()
STORAGES = {
    "default": file_storage(
        env.str("STORAGE_BACKEND", default=""), env.str("STORAGE_OPTIONS", default="")
    ),
    "staticfiles": {"BACKEND": "whitenoise.storage.CompressedStaticFilesStorage"},
}

TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}
if REDIS_URL:
    INSTALLED_APPS.append("django_rq")
    vars().update(redis_settings(REDIS_URL))
# From 0 to 19: how readily the worker gives the processor up to the web server.
WORKER_NICENESS = env.int("WORKER_NICENESS", default=19)

REPORT_MARGINS_MM = {
    side: env.float(f"REPORT_MARGIN_{side.upper()}", default=millimetres)
    for side, millimetres in {"left": 25, "right": 10, "top": 20, "bottom": 20}.items()
}

# With DEBUG off, Django would only mail errors to administrators.
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"impersonal": {"()": "reliability_site.logs.ImpersonalFormatter"}},
    "handlers": {
        "stderr": {"class": "logging.StreamHandler", "level": "ERROR", "formatter": "impersonal"},
        "requests": {"class": "logging.StreamHandler", "formatter": "impersonal"},
    },
    "loggers": {
        "reliability_site.requests": {
            "handlers": ["requests"],
            "level": "INFO" if env.bool("LOG_REQUESTS", default=True) else "ERROR",
        }
    },
    "root": {"handlers": ["stderr"]},
}

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        # Plotly saves a chart as PNG through a blob.
        "img-src": [SELF, "data:", "blob:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}
