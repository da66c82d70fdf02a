"""How passwords are stored."""

from threading import BoundedSemaphore

from django.contrib.auth.hashers import Argon2PasswordHasher

# Each hash takes its 19 MiB, so a whole class signing in at once must take turns.
_turns = BoundedSemaphore(2)


class Argon2idHasher(Argon2PasswordHasher):
    """With the costs that OWASP recommends."""

    memory_cost = 19 * 1024
    time_cost = 2
    parallelism = 1

    def encode(self, password: str, salt: str) -> str:
        with _turns:
            return super().encode(password, salt)

    def verify(self, password: str, encoded: str) -> bool:
        with _turns:
            return super().verify(password, encoded)
