"""A browser's requests to a real server."""

from http.client import HTTPConnection
from http.cookies import SimpleCookie
from urllib.parse import urlencode, urlsplit

from tests.factories import PASSWORD
from tests.processes import PATIENCE_SECONDS


class Visitor:
    """Signs in on one server, and shows the same cookies to any."""

    def __init__(self, server, username):
        self.cookies = SimpleCookie()
        self.ask(server, "/sign-in/")
        self.ask(server, "/sign-in/", {"username": username, "password": PASSWORD})

    def ask(self, server, path, form=None, status=None, accept="*/*"):
        """A page must be shown, and a form must be accepted. Returns the body."""
        headers = {"Cookie": "; ".join(f"{k}={v.value}" for k, v in self.cookies.items())}
        headers["Accept"] = accept
        if form:
            headers["X-CSRFToken"] = self.cookies["csrftoken"].value
            headers["Content-Type"] = "application/x-www-form-urlencoded"
        link = HTTPConnection(urlsplit(server).netloc, timeout=PATIENCE_SECONDS)
        link.request("POST" if form else "GET", path, form and urlencode(form), headers)
        with link.getresponse() as response:
            assert response.status == (status or (302 if form else 200)), path
            for cookie in response.headers.get_all("Set-Cookie", []):
                self.cookies.load(cookie)
            return response.read()
