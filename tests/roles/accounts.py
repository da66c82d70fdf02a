from apps.accounts.models import Invitation
from tests.roles.table import ADMINISTRATOR, EVERYONE, SIGNED_IN, Route

ROUTES = {
    "home": Route(SIGNED_IN),
    "accounts:sign_in": Route(EVERYONE),
    "accounts:sign_out": Route(EVERYONE),
    "accounts:language": Route(EVERYONE),
    "accounts:profile": Route(SIGNED_IN),
    "accounts:password": Route(SIGNED_IN),
    "accounts:lost_password": Route(EVERYONE),
    "accounts:reset": Route(EVERYONE, lambda get: ["MQ", "spent"]),
    "accounts:welcome": Route(EVERYONE, lambda get: [Invitation.objects.create().token]),
    "accounts:instructors": Route(ADMINISTRATOR),
    "accounts:reset_link": Route(ADMINISTRATOR, "owner"),
    "accounts:revoke": Route(ADMINISTRATOR, lambda get: [Invitation.objects.create().pk]),
}
