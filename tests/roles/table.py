"""Who may use a route. Each app lists its own as ROUTES in a module of this package."""

from collections.abc import Callable
from dataclasses import dataclass, field

INSTRUCTOR = frozenset({"owner"})
STUDENT = frozenset({"student"})
ADMINISTRATOR = frozenset({"administrator"})
ANY_INSTRUCTOR = INSTRUCTOR | ADMINISTRATOR | {"outsider"}
SIGNED_IN = ANY_INSTRUCTOR | STUDENT | {"classmate"}
EVERYONE = SIGNED_IN | {"anonymous"}


@dataclass(frozen=True)
class Route:
    allowed: frozenset[str]
    arguments: str | Callable = ""
    """The fixture whose pk the route takes, or a function of `get_fixture` that lists them."""
    data: dict[str, str] = field(default_factory=dict)
    """A valid POST, for a route that answers 400 to an empty one."""
    refusal: int = 0
    """What every role gets from a step of a launch, to which no sign-in is a key."""

    def args(self, get_fixture):
        if callable(self.arguments):
            return self.arguments(get_fixture)
        return [get_fixture(self.arguments).pk] if self.arguments else []
