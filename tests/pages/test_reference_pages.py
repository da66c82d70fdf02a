import pytest
from django.urls import reverse

from apps.tasks.references.index import REFERENCES
from apps.tasks.registry import all_tasks
from tests import factories
from tests.catalog.examples import printed

pytestmark = pytest.mark.django_db


def address(slug):
    return reverse("pages:reference", args=[slug])


@pytest.mark.parametrize(
    "slug, row, column, value",
    [
        ("normal", "1.9", "0.06", 0.975),
        ("normal", "1.0", "0.00", 0.84134),
        ("student", "2", "0.95", 4.303),
        ("student", "∞", "0.99", 2.576),
        ("tau", "4", r"$\tau_{0}$", 1.689),
        ("fisher", "10", "3", 3.71),
        ("nrt-factor", "0.1", r"$\beta$ = 0.95", 346),
    ],
)
def test_the_tables_hold_the_classical_values(slug, row, column, value):
    assert printed(slug)[row, column] == value


def test_help_leads_to_every_table(client):
    assert reverse("pages:references") in client.get(reverse("pages:help")).text
    index = client.get(reverse("pages:references")).text
    for slug in REFERENCES:
        assert address(slug) in index
        page = client.get(address(slug)).text
        assert "<td>" in page and "$" not in page
    assert client.get(address("no-such-table")).status_code == 404


def test_tasks_name_only_tables_that_exist():
    assert {slug for task in all_tasks() for slug in task.references} <= set(REFERENCES)


def test_a_lab_and_its_practice_link_to_their_tables_alone(client, group, student):
    sheet = factories.make_assignment(group, "distribution-laws").works.get().sheets.get()
    client.force_login(student)
    lab = client.get(reverse("submissions:sheet", args=[sheet.pk]))
    practice = client.post(reverse("practice:start", args=["distribution-laws"]), follow=True)
    for page in (lab, practice):
        assert address("normal") in page.text and address("fisher") not in page.text
