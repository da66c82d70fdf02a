"""A service that has stalled: it accepts connections on loopback, and never says a word."""

import json
import socket
import threading
from contextlib import suppress


class SilentServer:
    def __enter__(self):
        self.listener, self.callers = socket.create_server(("127.0.0.1", 0)), []
        self.address = f"127.0.0.1:{self.listener.getsockname()[1]}"
        threading.Thread(target=self._accept, daemon=True).start()
        return self

    def __exit__(self, *_error):
        with suppress(OSError):
            self.listener.shutdown(socket.SHUT_RDWR)
        for one in (self.listener, *self.callers):
            one.close()

    def _accept(self):
        with suppress(OSError):
            while True:
                self.callers.append(self.listener.accept()[0])

    def as_s3(self):
        """The environment for it. With made-up keys, boto3 looks for no others."""
        keys = {"access_key": "made-up", "secret_key": "made-up", "region_name": "us-east-1"}
        place = {"bucket_name": "lab", "endpoint_url": f"http://{self.address}", "proxies": {}}
        return {
            "STORAGE_BACKEND": "storages.backends.s3.S3Storage",
            "STORAGE_OPTIONS": json.dumps(keys | place),
            "AWS_EC2_METADATA_DISABLED": "true",
            "AWS_CONFIG_FILE": "/dev/null",
            "AWS_SHARED_CREDENTIALS_FILE": "/dev/null",
            "NO_PROXY": "127.0.0.1",
            "no_proxy": "127.0.0.1",
        }
