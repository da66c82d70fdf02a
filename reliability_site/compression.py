"""Gzip for pages. Zlib spends a tenth of a lab page's time on it, and ISA-L a hundredth."""

import secrets
from io import BytesIO

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.middleware.gzip import GZipMiddleware
from django.utils.cache import patch_vary_headers
from isal.igzip import IGzipFile

QUICK_SIZES = range(50_000, 500_000)
"""Smaller pages are quick anyway, and larger ones are worth zlib's tighter packing."""


class QuickGZipMiddleware(GZipMiddleware):
    def process_response(
        self, request: HttpRequest, response: HttpResponseBase
    ) -> HttpResponseBase:
        if not (
            isinstance(response, HttpResponse)
            and len(response.content) in QUICK_SIZES
            and response.get("Content-Type", "").startswith("text/html")
            and "gzip" in request.headers.get("Accept-Encoding", "")
            and not response.has_header("Content-Encoding")
        ):
            return super().process_response(request, response)
        # As in Django, a name of random length keeps the size from giving secrets away (BREACH).
        packed, name = BytesIO(), "a" * secrets.randbelow(self.max_random_bytes)
        with IGzipFile(name, "wb", fileobj=packed, mtime=0) as file:
            file.write(response.content)
        response.content = packed.getvalue()
        response["Content-Length"] = len(response.content)
        response["Content-Encoding"] = "gzip"
        patch_vary_headers(response, ["Accept-Encoding"])
        return response
