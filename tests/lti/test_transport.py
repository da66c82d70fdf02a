"""The guards on outgoing calls, against servers that these tests start on loopback."""

import gzip
import select
import socket
import ssl
import threading
import time
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from ipaddress import ip_address

import pytest
import requests
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from django.core.exceptions import ValidationError

from apps.lti import transport
from apps.lti.addresses import belongs_to, check_address, origins
from apps.lti.connection import http_session
from apps.lti.failures import ForeignAddress, Redirected, ReplyTooLarge, explain, is_outage
from apps.lti.models import Platform

OK = b"HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok"


class Scripted(BaseHTTPRequestHandler):
    """Writes the pieces of `server.replies[path]`, with a pause after each."""

    protocol_version = "HTTP/1.1"

    def answer(self):
        self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.seen.append((self.command, self.path, self.headers))
        with suppress(OSError):
            for piece in self.server.replies.get(self.path, [OK]):
                self.wfile.write(piece)
                time.sleep(0.02)
        self.close_connection = not self.server.keeps_alive

    def do_CONNECT(self):  # noqa: N802
        """As a proxy, to a port on loopback."""
        self.server.seen.append((self.command, self.path, self.headers))
        self.close_connection = True
        with socket.create_connection(("127.0.0.1", int(self.path.split(":")[1]))) as far:
            self.wfile.write(b"HTTP/1.1 200 OK\r\n\r\n")
            ends = {self.connection: far, far: self.connection}
            with suppress(OSError):
                while data := (end := select.select(ends, [], [])[0][0]).recv(2**16):
                    ends[end].sendall(data)

    do_GET = do_POST = answer  # noqa: N815

    def log_message(self, *_):
        pass


@pytest.fixture
def serve():
    servers = []

    def start(tls=None):
        server = ThreadingHTTPServer(("127.0.0.1", 0), Scripted)
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        server.seen, server.replies, server.keeps_alive = [], {}, False
        server.url = f"{'https' if tls else 'http'}://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        servers.append(server)
        return server

    yield start
    for server in servers:
        server.shutdown()
        server.server_close()


@pytest.fixture
def certificate(tmp_path):
    """A server's TLS context, and the file that makes a client trust it."""
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name, day = x509.Name.from_rfc4514_string("CN=trial"), timedelta(days=1)
    signed = (
        x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
        .add_extension(
            x509.SubjectAlternativeName([x509.IPAddress(ip_address("127.0.0.1"))]), False
        )
        .sign(key, hashes.SHA256())
    )
    pem, path = serialization.Encoding.PEM, tmp_path / "trial.pem"
    secret = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    path.write_bytes(signed.public_bytes(pem) + secret)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(path)
    return context, str(path)


def platform_at(url):
    return Platform(issuer=url, auth_url=f"{url}/a", token_url=f"{url}/t", keys_url=f"{url}/k")


def session_for(server):
    return http_session(platform_at(server.url))


def redirect(to, status=302):
    head = f"HTTP/1.1 {status} Moved\r\nLocation: {to}\r\nConnection: close\r\n"
    return [f"{head}Content-Length: 0\r\n\r\n".encode()]


@pytest.mark.parametrize(
    "url, in_a_trial, in_production",
    [
        ("https://moodle.example.edu/moodle", True, True),
        ("https://навчання.example:8443", True, True),
        ("http://localhost:8080", True, False),
        ("http://127.0.0.2/", True, False),
        ("http://[::1]:8080/", True, False),
        ("http://moodle.example.edu", False, False),
        ("http://localhost.example.edu", False, False),
        ("http://127.0.0.1.example.edu", False, False),
        ("http://localhost@example.edu", False, False),
        ("moodle.example.edu", False, False),
        ("ftp://moodle.example.edu", False, False),
        ("https://", False, False),
        ("https://[", False, False),
        ("https://a..example", False, False),
        ("https://example.edu:99999", False, False),
        ("https://*.example.edu", False, False),
        ("https://example.edu;script-src", False, False),
        ("https://example.edu/a\nb", False, False),
    ],
)
def test_which_addresses_a_platform_may_have(settings, url, in_a_trial, in_production):
    for settings.PRODUCTION, allowed in [(False, in_a_trial), (True, in_production)]:
        assert bool(origins(platform_at(url))) == allowed
        if allowed:
            check_address(url)
        else:
            pytest.raises(ValidationError, check_address, url)


def test_an_origin_is_its_scheme_host_and_port():
    platform = platform_at("https://moodle.example.edu")
    assert belongs_to(platform, "https://MOODLE.example.edu:443/scores?type_id=1")
    assert belongs_to(platform_at("https://приклад.example"), "https://xn--80aikifvh.example/")
    for url in (
        "http://moodle.example.edu/",
        "https://moodle.example.edu:8443/",
        "https://moodle.example.edu.other.example/",
        "https://moodle.example.edu@other.example/",
        "https://other.example\\@moodle.example.edu/",
        "//moodle.example.edu/",
        "",
    ):
        assert not belongs_to(platform, url), url


def test_nothing_goes_to_another_origin_even_by_a_redirect(serve):
    own, other = serve(), serve()
    own.replies = {"/away": redirect(other.url), "/kept": redirect(other.url, 307)}
    own.replies["/nowhere"] = redirect("http://[")
    for url in (other.url, *(own.url + path for path in own.replies)):
        with pytest.raises(ForeignAddress) as refused:
            session_for(own).get(url)
        assert not is_outage(refused.value)
    assert len(own.seen) == 3 and other.seen == []


def test_a_redirect_at_home_is_followed_unless_it_would_drop_what_is_posted(serve):
    server = serve()
    server.replies = {"/old": redirect("/new"), "/kept": redirect("/new", 307)}
    server.replies["/loop"] = redirect("/loop")
    assert session_for(server).get(f"{server.url}/old").text == "ok"
    assert session_for(server).post(f"{server.url}/kept", "5").text == "ok"
    assert server.seen[-1][:2] == ("POST", "/new")
    with pytest.raises(Redirected):
        session_for(server).post(f"{server.url}/old", "5")
    with pytest.raises(requests.TooManyRedirects) as refused:
        session_for(server).get(f"{server.url}/loop")
    assert not is_outage(refused.value)


@pytest.mark.parametrize("secure", [False, True])
@pytest.mark.parametrize(
    "start",
    [
        b"HTTP/1.1 200 OK\r\nX-Slow: ",
        b"HTTP/1.1 200 OK\r\nContent-Length: 100\r\n\r\n",
        b"HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n",
    ],
)
def test_a_trickle_is_cut_off(serve, certificate, monkeypatch, start, secure):
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", certificate[1])
    server, sent = serve(certificate[0] if secure else None), []
    server.keeps_alive = True
    server.replies["/slow"] = (sent.append(piece) or piece for piece in [start, *[b"a"] * 100])
    with session_for(server) as session:
        assert session.get(server.url).text == "ok"  # The next call reuses the connection.
        monkeypatch.setattr(transport, "TOTAL_SECONDS", 0.2)
        with pytest.raises(requests.Timeout) as failed:
            session.get(f"{server.url}/slow")
    assert len(sent) < 100 and is_outage(failed.value)


@pytest.mark.parametrize("start", [b"", b"HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nabc"])
def test_silence_times_out(serve, monkeypatch, start):
    monkeypatch.setattr(transport, "SILENCE_SECONDS", 0.1)
    server = serve()
    server.replies["/"] = [start, *[b""] * 100]
    with pytest.raises(requests.Timeout):
        session_for(server).get(server.url, timeout=None)


def test_a_reply_that_breaks_off_is_not_taken(serve):
    server = serve()
    server.replies["/"] = [OK[:-1]]
    with pytest.raises(requests.ConnectionError):
        session_for(server).get(server.url)


@pytest.mark.parametrize("encoding, pack", [("identity", bytes), ("gzip", gzip.compress)])
def test_the_size_is_limited_after_unpacking(serve, monkeypatch, encoding, pack):
    monkeypatch.setattr(transport, "LARGEST_REPLY", 100_000)
    server = serve()
    head = f"HTTP/1.1 200 OK\r\nContent-Encoding: {encoding}\r\n\r\n".encode()
    server.replies = {f"/{size}": [head + pack(b"a" * size)] for size in (100_000, 100_001)}
    assert session_for(server).get(f"{server.url}/100000").content == b"a" * 100_000
    with pytest.raises(ReplyTooLarge):
        session_for(server).get(f"{server.url}/100001")


def test_an_unknown_certificate_is_refused(serve, certificate, settings):
    settings.LANGUAGE_CODE = "en"
    server = serve(certificate[0])
    with pytest.raises(requests.exceptions.SSLError) as refused:
        session_for(server).get(server.url, verify=False)
    assert "certificate" in explain(refused.value) and server.seen == []


def test_loopback_skips_the_proxy_and_netrc_keeps_off_the_token(serve, monkeypatch, tmp_path):
    server, proxy = serve(), serve()
    (tmp_path / "netrc").write_text("default login somebody password something")
    monkeypatch.setenv("NETRC", str(tmp_path / "netrc"))
    monkeypatch.setenv("http_proxy", proxy.url)
    monkeypatch.setenv("no_proxy", "example.org")
    session_for(server).get(server.url, headers={"Authorization": "Bearer ours"})
    assert server.seen[0][2]["Authorization"] == "Bearer ours" and proxy.seen == []


def test_other_hosts_go_by_the_environments_proxy(serve, certificate, monkeypatch):
    server, proxy = serve(certificate[0]), serve()
    monkeypatch.setattr(transport, "is_loopback", lambda _url: False)
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", certificate[1])
    monkeypatch.setenv("https_proxy", proxy.url)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    assert session_for(server).get(server.url).text == "ok" and proxy.seen == []
    monkeypatch.setenv("no_proxy", "example.org")
    assert session_for(server).get(server.url).text == "ok" and len(proxy.seen) == 1
    monkeypatch.setattr(transport, "TOTAL_SECONDS", 0.2)
    server.replies["/slow"] = [b"HTTP/1.1 200 OK\r\n\r\n", *[b"a"] * 100]
    pytest.raises(requests.Timeout, session_for(server).get, f"{server.url}/slow")
