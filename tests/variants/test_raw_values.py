import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests import factories

TIMES = "Напрацювання, год\n10\n20\n20\n30\n35,5\n40\n50\n50"


@pytest.fixture
def fleet(group, client, owner):
    client.force_login(owner)
    return factories.make_assignment(group, "fleet-statistics").parts.get()


def send(client, part, data):
    return client.post(reverse("variants:new", args=[part.pk]), data)


def test_values_fill_the_form_and_are_saved_only_afterwards(client, fleet):
    typed = {"number": "77", "input-gamma": "0,8", "raw-text": TIMES}
    form = send(client, fleet, typed).context["form"]
    assert not fleet.variants.filter(number=77).exists()
    send(client, fleet, {field.name: field.value() or "" for field in form})
    expected = {"start": 10, "width": 10, "counts": [3, 1, 2, 2], "gamma": 0.8}
    assert expected.items() <= fleet.variants.get(number=77).inputs.items()


def test_a_file_fills_an_existing_variant(client, fleet):
    url = reverse("variants:edit", args=[fleet.variants.first().pk])
    page = client.post(url, {"raw-file": SimpleUploadedFile("t.csv", TIMES.encode("cp1251"))})
    assert page.context["form"]["input-counts"].value() == "3; 1; 2; 2"


@pytest.mark.parametrize("text", ["10\n2x0\n30", "5\n5", ""])
def test_bad_values_lose_nothing(client, fleet, text):
    page = send(client, fleet, {"raw-read": "", "raw-text": text, "input-width": "7,"})
    assert list(page.context["raw"].errors) == ["text"]
    assert page.context["raw"]["text"].value() == text
    assert page.context["form"]["input-width"].value() == "7,"


def test_the_longest_paste_may_be_larger_than_a_field(client, fleet, settings):
    text = "\n".join(f"{n + 1}\t{1000 + n % 977},1234567890123456" for n in range(100_000))
    assert len(text) > settings.DATA_UPLOAD_MAX_MEMORY_SIZE
    page = send(client, fleet, {"raw-text": SimpleUploadedFile("pasted.txt", text.encode())})
    counts = [int(count) for count in page.context["form"]["input-counts"].value().split(";")]
    assert (len(counts), sum(counts)) == (18, 100_000)
