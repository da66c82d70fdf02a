import pytest
from django.test import Client
from django.utils import timezone

from apps.accounts.models import User
from apps.rosters import slips
from apps.rosters.models import JoinLink, Slip
from tests import factories

CHOSEN = {"password": factories.PASSWORD, "repeated": factories.PASSWORD, "verb_form": "feminine"}


def signs_in(username):
    data = {"username": username, "password": factories.PASSWORD}
    return Client().post("/sign-in/", data).status_code == 302


def codes(response):
    assert "no-store" in response["Cache-Control"]
    return [slip.code for slip, _qr in response.context["slips"]]


@pytest.fixture
def code(group, preview, confirm):
    return codes(confirm(preview("Гук Ольга Петрівна")))[0]


@pytest.fixture
def link(send, group):
    return send("link", group).context["link"]


def ask(link, last_name="гук"):
    data = CHOSEN | {"last_name": last_name, "first_name": "Ольга"}
    return Client().post(link, data, follow=True).context["student"]


def test_a_slip_works_once(code):
    assert code.replace("-", "") not in str(Slip.objects.values()).replace("-", "")
    visitor = Client()
    address = visitor.post("/activate/", {"code": code.upper().replace("-", " ")}).url
    weak = visitor.post(address, CHOSEN | {"password": "12345678", "repeated": "12345678"})
    assert list(weak.context["form"].errors) == ["password"]
    assert visitor.post(address, CHOSEN, follow=True).context["user"].verb_form == "feminine"
    assert signs_in("huk.o")
    assert Client().post(address, CHOSEN).context["form"].errors["code"]


def test_a_slip_expires(code):
    Slip.objects.update(expires_at=timezone.now())
    assert not slips.find(code)


def test_reprinting_replaces_only_unused_codes(send, group, student, code):
    (fresh,) = codes(send("group_slips", group))
    assert slips.find(fresh) and not slips.find(code)
    assert signs_in("student")


def test_a_reset_ends_the_old_password(send, student):
    (fresh,) = codes(send("student_slip", student.enrolments.get()))
    assert not signs_in("student")
    Client().post(f"/activate/{fresh}/", CHOSEN)
    assert signs_in("student")


def test_an_enrolled_instructor_s_account_cannot_be_changed(send, group, outsider):
    line = group.enrolments.create(student=outsider, number=1)
    send("student_slip", line)
    send("student", line, {"last_name": "Гук", "first_name": "Ія", "email": "a@x.ua", "number": 1})
    assert signs_in("outsider")
    assert User.objects.get(pk=outsider.pk).email == ""


def test_a_request_takes_its_line_only_once_approved(send, client, group, code, link):
    username = ask(link).username
    assert not signs_in(username)
    (field,) = client.get(f"/groups/{group.pk}/requests/").context["form"]
    send("requests", group, {field.name: field.initial})
    assert signs_in(username)
    assert group.enrolments.get().student.full_name == "Гук Ольга Петрівна"
    assert not slips.find(code)


def test_requests_are_added_or_declined_but_never_take_a_used_account(send, group, student, link):
    wanted, unwanted = ask(link), ask(link, "Бойко")
    first, second = (f"request-{one.pk}" for one in group.join_requests.all())
    assert send("requests", group, {first: student.enrolments.get().pk}).context["form"].errors
    send("requests", group, {first: "new", second: "decline"})
    assert signs_in(wanted.username) and wanted.enrolments.get().number == 2
    assert not User.objects.filter(pk=unwanted.pk).exists()


def test_a_signed_in_student_brings_their_account(send, group, code, link):
    visitor, guest = Client(), factories.make_user("guest", "Гук Ольга")
    visitor.force_login(guest)
    visitor.post(link)
    send("requests", group, {f"request-{group.join_requests.get().pk}": group.enrolments.get().pk})
    assert group.enrolments.get().student == guest
    assert not slips.find(code)


def test_a_link_is_renewed_and_switched_off(send, group, link):
    fresh = send("link", group).context["link"]
    assert [Client().get(one).status_code for one in (link, fresh)] == [404, 200]
    send("link", group, {"off": "yes"})
    assert Client().get(fresh).status_code == 404 and not JoinLink.objects.exists()
