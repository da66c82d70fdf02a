"""Keeps the web server and the worker running together. It loads no Django, so it stays small.

Its arguments are the two commands as JSON lists; the worker's may be left out.
"""

import json
import os
import signal
import subprocess
import sys
import time

from apps.jobs.lifeline import SUPERVISED

TICK_SECONDS = 0.2
# A worker that cannot start at all is not tried more often than this.
SECONDS_BETWEEN_STARTS = 5
SECONDS_TO_STOP = 15


def supervise(web_command: list[str], worker_command: list[str] | None = None) -> int:
    """Runs until a signal comes or the web server ends, and returns the exit status."""
    signals: list[int] = []
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        if number == signal.SIGTERM or signal.getsignal(number) != signal.SIG_IGN:  # As by nohup.
            signal.signal(number, lambda received, _frame: signals.append(received))
    web, worker, next_start = _start(web_command), None, 0.0
    while not signals and web.poll() is None:
        if worker and worker.poll() is not None:
            print(f"The worker ended ({worker.returncode}); restarting it.", file=sys.stderr)
            worker = None
        if worker_command and not worker and time.monotonic() >= next_start:
            worker, next_start = _start(worker_command), time.monotonic() + SECONDS_BETWEEN_STARTS
        time.sleep(TICK_SECONDS)
    _stop([web, worker] if worker else [web])
    return 0 if signals or web.returncode == 0 else 1


def _start(command: list[str]) -> subprocess.Popen[bytes]:
    # A group of its own, so that Ctrl+C reaches it once, through us.
    return subprocess.Popen(
        command, stdin=subprocess.PIPE, env=os.environ | {SUPERVISED: "1"}, process_group=0
    )


def _stop(processes: list[subprocess.Popen[bytes]]) -> None:
    for process in processes:
        process.terminate()
    deadline = time.monotonic() + SECONDS_TO_STOP
    for process in processes:
        try:
            process.wait(max(0, deadline - time.monotonic()))
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()


if __name__ == "__main__":
    sys.exit(supervise(*map(json.loads, sys.argv[1:])))
