"""Every page passes axe-core and fits a phone. A route joins by being listed in tests/roles/."""

from pathlib import Path

import pytest
from django.conf import settings
from django.test import Client
from django.urls import reverse

from apps.submissions.models import Submission
from tests import factories
from tests.roles.test_every_route import ROUTES
from tests.submissions.browsing import LAPTOP, check, fill_all
from tests.submissions.lab import EXAMPLE, RIGHT, send, url

AXE = Path(__file__).parent / "vendor/axe-core/axe.min.js"
PHONE = {"width": 360, "height": 740}
AUDIT = """async () => {
  for (const details of document.querySelectorAll("main details")) {
    details.removeAttribute("name");
    details.open = true;
  }
  const options = { resultTypes: ["violations"], preload: false, selectors: false };
  const { violations } = await axe.run(options);
  const found = violations
    .filter(({ impact }) => ["serious", "critical"].includes(impact))
    .map(({ id, nodes }) => `${id} × ${nodes.length}: ${nodes[0].html.slice(0, 150)}`);
  const { scrollWidth, clientWidth } = document.documentElement;
  return scrollWidth > clientWidth ? [...found, `scrolls sideways: ${scrollWidth} px`] : found;
}"""


class Auditor:
    def __init__(self, page, origin, people):
        self.page, self.origin, self.problems, self.seen = page, origin, {}, set()
        self.clients = {role: Client() for role in people}
        for role, user in people.items():
            if user:
                self.clients[role].force_login(user)
        page.set_viewport_size(PHONE)
        page.add_init_script(path=AXE)

    def open(self, role, address):
        self.page.context.clear_cookies()
        if cookie := self.clients[role].cookies.get(settings.SESSION_COOKIE_NAME):
            session = {"name": cookie.key, "value": cookie.value, "url": self.origin}
            self.page.context.add_cookies([session])
        self.page.goto(address)

    def audit(self, label):
        self.seen.add(label)
        if found := self.page.evaluate(AUDIT):
            self.problems[label] = found

    def visit_route(self, name, address):
        """As its least privileged user. Downloads, redirects and POST-only routes are no pages."""
        if not ROUTES[name].allowed:  # Only a platform's launch opens it.
            return
        role = next(role for role in self.clients if role in ROUTES[name].allowed)
        response = self.clients[role].get(address)
        if response.status_code == 200 and response["Content-Type"].startswith("text/html"):
            self.open(role, address)
            self.audit(name)


@pytest.fixture
def auditor(page, live_server, student, owner, unprinted):
    administrator = factories.make_user("administrator", is_superuser=True, is_staff=True)
    people = {"anonymous": None, "student": student, "owner": owner, "administrator": administrator}
    return Auditor(page, live_server.url, people)


def test_every_page_is_accessible(auditor, page, sheet, work, request, browser_errors):
    sheet.inputs = EXAMPLE["inputs"]
    sheet.save()
    as_student = auditor.clients["student"]
    mixed = {"rate": "8,24e-6", "mttf": "121359", "risk.0": "1", "risk.1": "", "ratio.2": "9"}
    send(as_student, "sheet", sheet, RIGHT | mixed)
    work.assignment.solutions_released = True
    work.assignment.save()

    for name, route in ROUTES.items():
        auditor.visit_route(name, reverse(name, args=route.args(request.getfixturevalue)))

    Submission.objects.filter(work=work).delete()  # A route's fixture has handed it in.
    unreadable = {"mttf": "much", "ratio.4": "?!", "risk.paste": "1\n2"}
    send(as_student, "sheet", sheet, RIGHT | mixed | unreadable)
    auditor.open("student", url("sheet", sheet))
    page.wait_for_selector(".js-plotly-plot", state="attached")
    page.wait_for_selector("#unreadable")
    auditor.audit("a sheet with unreadable and changed answers")
    for panel in ("data", "task"):
        page.click(f".answer-bar [popovertarget={panel}]")
        auditor.audit(f"a sheet's panel: {panel}")
        page.keyboard.press("Escape")

    send(as_student, "sheet", sheet, RIGHT)
    page.set_viewport_size(LAPTOP)
    auditor.open("student", url("sheet", sheet))
    fill_all(page, mixed)
    check(page)
    auditor.audit("a sheet checked in place, on a laptop")
    page.set_viewport_size(PHONE)

    send(as_student, "work", work, {"conclusions": "Done.", "hand-in": "anyway"})
    auditor.open("student", url("sheet", sheet))
    auditor.audit("a handed-in sheet")

    auditor.open("student", "/no-such-page/")
    auditor.audit("not found")
    assert "404" in browser_errors.pop()

    assert {"accounts:sign_in", "submissions:solution", "grading:review"} <= auditor.seen
    assert auditor.problems == {}


def test_the_audit_finds_what_is_wrong(auditor, page):
    auditor.open("anonymous", reverse("accounts:sign_in"))
    page.evaluate("document.querySelector('main').innerHTML = '<input><svg width=900></svg>'")
    page.evaluate("document.querySelector('main svg').style.minWidth = '900px'")
    auditor.audit("broken")
    assert [text.split()[0] for text in auditor.problems["broken"]] == ["label", "scrolls"]
