from tests.roles.table import EVERYONE, SIGNED_IN, Route

ROUTES = {
    "home": Route(SIGNED_IN),
    "accounts:sign_in": Route(EVERYONE),
    "accounts:sign_out": Route(EVERYONE),
    "accounts:language": Route(EVERYONE),
    "accounts:profile": Route(SIGNED_IN),
    "accounts:password": Route(SIGNED_IN),
}
