"""The cast that most tests share, and a real browser."""

import gc
import os
import shutil

import pytest
from django.core.files.storage import default_storage
from django.test import Client
from django.utils import translation

from reliability_site.storages import file_storage
from tests import factories
from tests.object_store import variables

# The headless shell is the same engine without a browser window, and starts a tab far sooner.
CHROMIUM_NAMES = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
# No page uses a graphics card, which Chromium would otherwise emulate.
CHROMIUM_FLAGS = ["--disable-gpu", "--disable-software-rasterizer"]
# With these left for last, one worker would run on long after the others.
LONGEST = (
    "tests/test_accessibility",
    "tests/test_installing",
    "tests/scaling/",
    "tests/catalog/",
    "tests/docs/",
    "tests/durability/",
    "tests/reports/",
)


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    if hasattr(config, "workerinput"):
        items.sort(key=lambda item: not item.nodeid.startswith(LONGEST))


def pytest_collection_finish():
    # The collector would walk every imported module again and again.
    gc.freeze()


@pytest.fixture(autouse=True)
def _default_language():
    yield
    translation.deactivate()


@pytest.fixture
def unprinted(monkeypatch, settings, tmp_path):
    """For tests that walk every route: typesetting is slow, and has tests of its own."""
    monkeypatch.setattr("apps.reports.typst.document.typeset", lambda report: b"%PDF-")
    settings.MEDIA_ROOT = tmp_path


@pytest.fixture
def object_store(settings, tmp_path):
    """Files go to a storage with no local paths."""
    chosen = file_storage(*variables(tmp_path / "objects").values())
    settings.STORAGES = settings.STORAGES | {"default": chosen}
    return default_storage.backend


@pytest.fixture
def owner(db):
    """The instructor of `course`."""
    return factories.make_instructor("owner", "Бондаренко Ірина Петрівна")


@pytest.fixture
def outsider(db):
    """An instructor who has no part in `course`."""
    return factories.make_instructor("outsider", "Ткаченко Андрій Іванович")


@pytest.fixture
def course(owner):
    return factories.make_course(owner)


@pytest.fixture
def group(course):
    return factories.make_group(course)


@pytest.fixture
def student(group):
    """Number 1 in `group`."""
    return factories.enrol(group, "student", "Коваленко Олена Іванівна", number=1).student


@pytest.fixture
def classmate(group):
    """Number 2 in `group`."""
    return factories.enrol(group, "classmate", "Мельник Тарас Юрійович", number=2).student


@pytest.fixture
def assignment(group, student, classmate):
    """`series-risk`, due in a week."""
    return factories.make_assignment(group)


@pytest.fixture
def work(assignment, student):
    """The work of `student`: variant 1."""
    return assignment.works.get(enrolment__student=student)


@pytest.fixture
def sheet(work):
    return work.sheets.get()


@pytest.fixture
def enrolment(work):
    return work.enrolment


@pytest.fixture
def extension(work):
    return work.assignment.extensions.create(work=work, extra_attempts=1)


@pytest.fixture
def part(sheet):
    return sheet.part


@pytest.fixture
def variant(part):
    return part.variants.get(number=1)


@pytest.fixture(scope="session")
def browser(django_db_setup):
    from playwright.sync_api import sync_playwright

    names = [os.environ["CHROMIUM"]] if os.environ.get("CHROMIUM") else CHROMIUM_NAMES
    executable = next(filter(None, map(shutil.which, names)), None)
    if not executable:
        pytest.fail(
            f"No browser found as {', '.join(names)}. Run `sudo apt-get install chromium`, "
            "or set CHROMIUM to its path.",
            pytrace=False,
        )
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright keeps an event loop on this thread, which Django takes for async code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
        chromium = playwright.chromium.launch(executable_path=executable, args=CHROMIUM_FLAGS)
        yield chromium
        chromium.close()


@pytest.fixture
def browser_errors():
    """What `page` has complained of. A test that expects an error checks and clears it."""
    errors = []
    yield errors
    assert errors == []


@pytest.fixture
def page(browser, live_server, browser_errors):
    """A tab on the live server. Script errors, failed loads and CSP violations fail the test."""

    def note_console(message):
        if message.type == "error":
            browser_errors.append(f"{message.text} ({message.location['url']})")

    context = browser.new_context(base_url=live_server.url, viewport={"width": 1280, "height": 900})
    context.set_default_timeout(30_000)
    context.add_init_script(
        "addEventListener('securitypolicyviolation',"
        " (event) => console.error(`CSP: ${event.violatedDirective} ${event.blockedURI}`))"
    )
    context.on("console", note_console)
    context.on("weberror", lambda failure: browser_errors.append(str(failure.error)))
    yield context.new_page()
    context.close()


@pytest.fixture
def sign_in(page):
    """`sign_in(user)` signs `page` in through the form, in place of whoever was there."""

    def through_the_form(user, password=factories.PASSWORD):
        page.context.clear_cookies()
        page.goto("/sign-in/")
        page.fill("[name=username]", getattr(user, "username", user))
        page.fill("[name=password]", password)
        page.click("main button.primary")
        page.wait_for_url(lambda url: "/sign-in/" not in url)

    return through_the_form


@pytest.fixture
def act_as(page, live_server):
    """Like `sign_in`, but it loads no page, for a test that goes straight to its own."""

    def by_cookie(user):
        client = Client()
        client.force_login(user)
        page.context.clear_cookies()
        page.context.add_cookies(
            [
                {"name": one.key, "value": one.value, "url": live_server.url}
                for one in client.cookies.values()
            ]
        )

    return by_cookie
