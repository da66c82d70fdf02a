import pytest
from django.urls import reverse

from apps.rosters.models import JoinLink
from apps.rosters.views.slip_pages import qr_code


@pytest.mark.parametrize(
    ("setting", "site"),
    [("https://lab.example.edu/", "https://lab.example.edu"), ("", "http://localhost")],
)
def test_slips_and_join_links_lead_to_the_public_address(
    client, settings, owner, group, student, setting, site
):
    settings.SITE_URL = setting
    client.defaults["HTTP_HOST"] = "localhost"
    client.force_login(owner)
    JoinLink.objects.create(group=group, token="example")
    assert f"{site}/join/example/" in client.get(reverse("rosters:group", args=[group.pk])).text
    page = client.post(reverse("rosters:student_slip", args=[student.enrolments.get().pk]))
    [(slip, picture)] = page.context["slips"]
    assert picture == qr_code(f"{site}/activate/{slip.code}/")
    assert page.context["is_local"] == (not setting)
