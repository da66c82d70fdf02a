import re
from collections import defaultdict
from html import unescape

from apps.submissions.models import StepOverride
from apps.submissions.status import status_of
from tests.grading.crowd import address, hand_in_many, opened
from tests.submissions.lab import RIGHT, decide, send


def form_on(page):
    fields = defaultdict(list)
    for name, rest in re.findall(r'<input type="\w+" name="([^"]+)"([^>]*)>', page.text):
        value = re.search(r'value="([^"]*)"', rest)
        fields[name].append(unescape(value[1]) if value else "")
    return dict(fields)


def scores(*works):
    parts = [status_of(work).submission.parts for work in works]
    return [one and one.conclusions for one in parts]


def test_conclusions_are_scored_down_the_list(as_owner, as_colleague, assignment, group):
    good, typo, taken, untouched = hand_in_many(group, ["<b>One</b>", "Two", "Three", "Four"])
    path = address("across", assignment)
    page = as_owner.get(path)
    assert "&lt;b&gt;One" in page.text
    stale_review = opened(as_colleague, good)
    theirs = {f"{taken.pk}-percent": "10", f"{untouched.pk}-percent": "20"}
    as_colleague.post(path, form_on(as_colleague.get(path)) | theirs)
    typed = {f"{good.pk}-percent": "60", f"{typo.pk}-percent": "8o", f"{taken.pk}-percent": "70"}
    page = as_owner.post(path, form_on(page) | typed)
    assert scores(good, typo, taken, untouched) == [60, None, 10, 20]
    assert "changed while you had it open" in page.text and "Ткаченко" in page.text
    assert all(form_on(page)[name] == [text] for name, text in typed.items())

    assert as_owner.post(path, form_on(page) | {f"{typo.pk}-percent": "80"}).status_code == 302
    assert scores(good, typo, taken, untouched) == [60, 80, 70, 20]
    # (70 × 100 + 10 × 60) / 80
    assert as_owner.get(address("review", good)).context["form"]["grade"].value() == 95
    assert as_colleague.post(address("review", good), stale_review | {"grade": 1}).context[
        "refusal"
    ]


def test_a_score_lapses_with_its_text_and_stays_with_a_grade(as_owner, as_student, handed_in):
    path, name = address("across", handed_in.assignment), f"{handed_in.pk}-percent"
    as_owner.post(path, form_on(as_owner.get(path)) | {name: "50"})
    assert scores(handed_in) == [50]
    send(as_student, "take_back", handed_in, {})
    send(as_student, "work", handed_in, {"conclusions": "Something else."})
    assert scores(handed_in) == [None]
    decide(as_owner, handed_in, grade=90, conclusions=40)
    assert name not in form_on(as_owner.get(path))


def test_a_step_is_overridden_and_restored(as_owner, as_student, assignment, sheet):
    send(as_student, "sheet", sheet, RIGHT | {"rate": "8,24e-6"})
    path = address("across", assignment) + "?what=series-risk:rate"
    name, page = f"{sheet.work_id}-percent", as_owner.get(path)
    assert "True value" in page.text and "The mean rate in place of the sum" in page.text
    page = as_owner.post(path, form_on(page) | {name: "100"})
    assert "Give a reason" in page.text and not StepOverride.objects.exists()
    as_owner.post(path, form_on(page) | {"reason": "A misprint"})
    assert (status_of(sheet.work).score, StepOverride.objects.get().reason) == (1, "A misprint")
    as_owner.post(path, form_on(as_owner.get(path)) | {name: ""})
    assert not StepOverride.objects.exists()
