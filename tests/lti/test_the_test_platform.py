"""The test platform is as strict as it claims. A bare tool stands in for the site."""

import re
import time
from datetime import UTC, datetime
from pathlib import Path

import pytest
import requests

from tests.lti.platform import CLAIM, Refusal, launches, names
from tests.lti.platform.signing import ASSERTION, key_named


@pytest.fixture
def tool(moodle):
    published = [key_named("tool").jwk]
    tool = moodle.add_tool("http://localhost", read_keys=lambda: {"keys": list(published)})
    tool.published = published
    return tool


def ask_token(moodle, fast=0, key="tool"):
    now, client = int(time.time()) + fast, moodle.tool.client_id
    claims = {"iss": client, "sub": client, "aud": moodle.token_url}
    form = {
        "grant_type": "client_credentials",
        "client_assertion_type": ASSERTION,
        "client_assertion": key_named(key).sign(claims | {"iat": now - 5, "exp": now + 60}),
        "scope": " ".join(names.SCOPES),
    }
    return requests.post(moodle.token_url, form, timeout=10)


@pytest.fixture
def api(moodle, tool):
    with requests.Session() as session:
        session.headers["Authorization"] = f"Bearer {ask_token(moodle).json()['access_token']}"
        yield session


@pytest.fixture
def activity(moodle, moodle_course, tool):
    return moodle.add_activity(moodle_course, maximum=20)


@pytest.fixture
def send(moodle, api, activity, learner):
    """Posts 8 out of 10, a few seconds after the last score; gives the status."""
    address = moodle.item_url(activity.course, activity.item).replace("?", "/scores?")

    def post(after=5, url=address, **changes):
        moodle.clock_ahead += after
        score = {
            "userId": learner.id,
            "timestamp": datetime.fromtimestamp(moodle.now(), UTC).isoformat(),
            "activityProgress": "Completed",
            "gradingProgress": "FullyGraded",
            "scoreGiven": 8,
            "scoreMaximum": 10,
            "comment": "Добре",
        }
        score = {name: value for name, value in (score | changes).items() if value is not None}
        return api.post(url, json=score, headers={"Content-Type": names.SCORE_TYPE}).status_code

    return post


def claims_of(moodle, person, activity, **changes):
    begun = launches.begin(moodle, launches.Visit(person, activity.course, activity.tool, activity))
    asked = {"scope": "openid", "response_type": "id_token", "response_mode": "form_post"}
    asked |= {"nonce": "n", "redirect_uri": activity.tool.launch_url}
    return launches.authorise(moodle, person, begun | asked | changes)


@pytest.mark.parametrize(("fast", "status"), [(0, 200), (10, 400), (-70, 400)])
def test_tokens_need_a_good_clock(moodle, tool, fast, status):
    assert ask_token(moodle, fast).status_code == status


def test_keys_are_fetched_again_only_for_an_unknown_id(moodle, tool):
    assert [ask_token(moodle).status_code for _ in range(2)] == [200, 200]
    assert tool.key_fetches == 1
    assert ask_token(moodle, key="stranger").status_code == 400
    tool.published.append(key_named("stranger").jwk)
    assert ask_token(moodle, key="stranger").status_code == 200


def test_a_pasted_key_serves_where_keys_are_not_fetched(moodle, tool):
    moodle.fetches_keys = False
    assert "fix_jwks_alg" in ask_token(moodle).text
    tool.pasted_key = key_named("tool").pem
    assert ask_token(moodle).status_code == 200


@pytest.mark.parametrize(
    ("changes", "shown"),
    [
        ({}, (16, "Добре")),
        ({"scoreGiven": 11}, (20, "Добре")),
        ({"gradingProgress": "PendingManual"}, (None, "Добре")),
        ({"scoreGiven": None}, (None, "Добре")),
        ({"comment": None}, (16, None)),
    ],
)
def test_a_score_replaces_the_whole_grade(send, activity, learner, changes, shown):
    assert [send(scoreGiven=1, comment="Перший"), send(**changes)] == [200, 200]
    assert activity.grade(learner) == shown


def test_scores_that_are_refused(moodle, send, activity, learner, teacher):
    assert send(scoreMaximum=None) == 400
    assert send(userId=teacher.id) == send(userId="9") == 400
    assert send(url=moodle.item_url(activity.course, activity.item) + "/scores") == 404
    assert send() == 200
    written = datetime.fromtimestamp(activity.item.grades[learner].written + 0.9, UTC)
    assert send(timestamp=written.isoformat()) == 409
    activity.item.locked = True
    assert send() == 500
    moodle.outage = 503
    assert send() == 503
    moodle.outage = None
    activity.course.items.clear()
    assert send() == 404
    moodle.strips_authorization = True
    assert send() == 401


def test_an_override_hides_a_score_that_was_taken(moodle, api, send, activity, learner):
    moodle.override(activity, learner, 3)
    assert send() == 200
    address = moodle.item_url(activity.course, activity.item).replace("?", "/results?")
    [result] = api.get(address, headers={"Accept": names.RESULTS_TYPE}).json()
    assert result["resultScore"] == 3


def test_members_are_paged_and_the_next_page_forgets_the_role(moodle, moodle_course, api, send):
    for role in ("assistant", "student", "teacher"):
        moodle_course.enrol(moodle.add_person(f"{role} One"), role)
    away = moodle_course.enrol(moodle.add_person("Away One"), suspended=True)
    moodle.page_size = 2
    first = api.get(moodle.members_url(moodle_course, moodle.tool), params={"role": "Learner"})
    members = first.json()["members"] + api.get(first.links["next"]["url"]).json()["members"]
    assert [member["roles"] for member in members] == [["Learner"]] * 3 + [["Instructor"]]
    assert send(userId=away.id) == 200


def test_a_launch_goes_only_to_a_registered_address(moodle, activity, learner):
    with pytest.raises(Refusal, match="not a registered"):
        claims_of(moodle, learner, activity, redirect_uri="http://localhost/other/")


def test_a_copy_has_new_ids_and_the_old_parameters(moodle, activity, teacher):
    activity.custom = {"own": 7, "from": "$Context.id.history", "was": "$ResourceLink.id.history"}
    activity.tool.sends_name = False
    [copy] = moodle.copy_course(activity.course).activities
    claims = claims_of(moodle, teacher, copy)
    assert claims[CLAIM + "custom"] == activity.custom | {"own": "7", "from": activity.course.id}
    assert claims[CLAIM + "resource_link"]["id"] != activity.id
    assert copy.item.id != activity.item.id
    assert claims["exp"] - claims["iat"] == 60
    assert "name" not in claims


def test_it_shares_no_code_with_the_site():
    source = "".join(path.read_text() for path in Path(names.__file__).parent.glob("*.py"))
    imported = set(re.findall(r"^\s*(?:from|import) (\w+)", source, re.MULTILINE))
    assert "lti1p3platform" in imported
    assert not imported & {"apps", "reliability_site", "tests", "django", "pylti1p3"}
