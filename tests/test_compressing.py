import gzip

import pytest
from django.http import HttpResponse

from reliability_site.compression import QuickGZipMiddleware


def sent(rf, page, encodings):
    request = rf.get("/", headers={"Accept-Encoding": encodings})
    return QuickGZipMiddleware(lambda _request: HttpResponse(page))(request)


@pytest.mark.parametrize("lines", [100, 10_000, 100_000])
def test_a_page_of_any_size_unpacks_and_hides_its_exact_length(rf, lines):
    page = "<p>Відмова".encode() * lines
    replies = [sent(rf, page, "gzip, br") for _ in range(8)]
    assert len({len(reply.content) for reply in replies}) > 1
    for reply in replies:
        assert gzip.decompress(reply.content) == page
        assert int(reply["Content-Length"]) == len(reply.content)
        assert (reply["Content-Encoding"], reply["Vary"]) == ("gzip", "Accept-Encoding")
    assert sent(rf, page, "identity").content == page
