from tests.roles.table import SIGNED_IN, Route

NOBODY = frozenset()

ROUTES = {
    "lti:login": Route(NOBODY, refusal=400),
    "lti:launch": Route(NOBODY, refusal=400),
    "lti:arrival": Route(NOBODY, lambda _get: ["unknown"], refusal=403),
    "lti:welcome": Route(NOBODY, lambda _get: ["unknown"], refusal=403),
    "lti:window": Route(NOBODY, refusal=400),
    "lti:earlier_account": Route(SIGNED_IN),
    "lti:name": Route(SIGNED_IN),
}
