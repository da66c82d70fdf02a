from apps.lti import keys
from apps.lti.models import Platform, RegistrationLink
from tests.roles.table import ADMINISTRATOR, EVERYONE, Route


def a_platform(_get_fixture):
    platform, _new = Platform.objects.get_or_create(issuer="https://other.example.edu")
    return [platform.pk]


def a_key(_get_fixture):
    return [keys.signing_key().pk]


ROUTES = {
    "lti:keys": Route(EVERYONE),
    "lti:register": Route(EVERYONE, lambda _get: [RegistrationLink.objects.create().token]),
    "lti:platforms": Route(ADMINISTRATOR),
    "lti:new_platform": Route(ADMINISTRATOR),
    "lti:platform": Route(ADMINISTRATOR, a_platform),
    "lti:remove_platform": Route(ADMINISTRATOR, a_platform),
    "lti:new_link": Route(ADMINISTRATOR),
    "lti:revoke_link": Route(ADMINISTRATOR, lambda _get: [RegistrationLink.objects.create().pk]),
    "lti:rotate_key": Route(ADMINISTRATOR, a_key),
    "lti:withdraw_key": Route(ADMINISTRATOR, a_key),
}
