"""Lets a process end with its supervisor, even one that was killed outright."""

import os
import signal
import threading

SUPERVISED = "RELIABILITY_SUPERVISED"


def stop_with_supervisor() -> None:
    """The supervisor holds the other end of standard input, which closes when it is gone."""

    def watch() -> None:
        os.read(0, 1)
        os.kill(os.getpid(), signal.SIGTERM)

    if os.environ.pop(SUPERVISED, None):
        threading.Thread(target=watch, daemon=True).start()
