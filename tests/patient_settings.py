"""For real processes that never give up on a stalled service, so that a test sees them held."""

from apps.jobs import chosen_storage
from tests.process_settings import *  # noqa: F403

EMAIL_TIMEOUT = chosen_storage.ANSWER_SECONDS = 600
chosen_storage.S3_LIMITS["read_timeout"] = 600
RATE_LIMIT_FACTOR = 1
