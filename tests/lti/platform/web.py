"""A small threaded HTTP server, and the requests and replies that pass through it."""

import json
import threading
from dataclasses import dataclass, field
from email.message import Message
from html import escape
from http.cookies import SimpleCookie
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit


class Refusal(Exception):  # noqa: N818
    def __init__(self, status, reason):
        super().__init__(f"{status}: {reason}")
        self.status = status
        self.reason = reason


@dataclass
class Request:
    method: str
    path: str
    query: dict
    headers: Message
    body: bytes
    # Set once it is answered.
    status: int = 0

    @property
    def content_type(self):
        return self.headers.get("Content-Type", "").split(";")[0].strip()

    @property
    def form(self):
        if self.content_type != "application/x-www-form-urlencoded":
            return {}
        return dict(parse_qsl(self.body.decode()))

    @property
    def params(self):
        return self.query | self.form

    @property
    def json(self):
        try:
            found = json.loads(self.body)
        except ValueError:
            found = None
        if not isinstance(found, dict):
            raise Refusal(400, "The body is not a JSON object")
        return found

    @property
    def bearer(self):
        kind, _, token = self.headers.get("Authorization", "").partition(" ")
        return token if kind == "Bearer" else ""

    def cookie(self, name):
        found = SimpleCookie(self.headers.get("Cookie", "")).get(name)
        return found.value if found else None


@dataclass
class Reply:
    body: str = ""
    status: int = 200
    content_type: str = "text/html; charset=utf-8"
    headers: dict = field(default_factory=dict)


def as_json(data, status=200, content_type="application/json", **headers):
    return Reply(json.dumps(data), status, content_type, headers)


def as_page(title, body):
    return Reply(
        '<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,">'
        '<meta name="viewport" content="width=device-width">'
        f"<title>{escape(title)}</title><h1>{escape(title)}</h1>{body}</html>"
    )


def as_posted_form(url, fields):
    inputs = "".join(
        f'<input type="hidden" name="{escape(name)}" value="{escape(value)}">'
        for name, value in fields.items()
    )
    form = f'<form method="post" action="{escape(url)}">{inputs}</form>'
    return as_page("Going on", f"{form}<script>document.forms[0].submit()</script>")


class _Handler(BaseHTTPRequestHandler):
    def answer(self):
        address = urlsplit(self.path)
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        query = dict(parse_qsl(address.query))
        reply = self.server.answer(Request(self.command, address.path, query, self.headers, body))
        if reply is None:
            return
        content = reply.body.encode()
        try:
            self.send_response(reply.status)
            headers = {"Content-Type": reply.content_type, "Content-Length": len(content)}
            for name, value in (headers | reply.headers).items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(content)
        except ConnectionError:
            pass  # The caller gave up waiting.

    do_GET = do_POST = do_PUT = do_DELETE = answer  # noqa: N815

    def log_message(self, *_):
        pass


class Server(ThreadingHTTPServer):
    """Serves `answer(request)` on a free port. With None for a reply, it hangs up."""

    def __init__(self, answer):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.answer = answer
        self.url = f"http://127.0.0.1:{self.server_port}"
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def stop(self):
        self.shutdown()
        self.server_close()
