"""What a test asks of a launch's outcome."""

import re

from django.contrib.auth import get_user


def signed_in(client):
    user = get_user(client)
    return user if user.is_authenticated else None


def refusal(response):
    assert response.status_code in (400, 403)
    return re.search(r'data-reason="(\w+)"', response.text)[1]


def directive(response, name):
    return re.search(f"{name} ([^;]+)", response["Content-Security-Policy"])[1]
