"""What the platform stores. Tests read and change these directly, as its own users would."""

from collections.abc import Callable
from dataclasses import dataclass, field

from .names import SCOPES


@dataclass(eq=False)
class Tool:
    """A registration. Its number is also its deployment id."""

    id: str
    client_id: str
    login_url: str
    launch_url: str
    keys_url: str
    redirect_urls: list
    name: str = "Tool"
    choosing_url: str = ""
    custom: dict = field(default_factory=dict)
    scopes: frozenset = SCOPES
    sends_name: bool = True
    sends_email: bool = True
    active: bool = True
    in_chooser: bool = True
    in_window: bool = False
    # A PEM text that stands in for the address of the keys.
    pasted_key: str = ""
    # Stands in for the network where the tool has no server.
    read_keys: Callable | None = None
    cached_keys: dict | None = None
    key_fetches: int = 0


@dataclass(eq=False)
class Person:
    id: str
    family_name: str
    given_name: str
    middle_name: str
    email: str
    administrator: bool = False

    @property
    def name(self):
        return f"{self.given_name} {self.family_name}"


@dataclass(eq=False)
class Member:
    """`role` is "student", "teacher", or "assistant" for a non-editing teacher."""

    role: str
    groups: list = field(default_factory=list)
    suspended: bool = False


@dataclass(eq=False)
class Grade:
    """What the tool last wrote, and a teacher's override, which hides it."""

    raw: float | None = None
    feedback: str | None = None
    override: float | None = None
    written: int = 0

    @property
    def shown(self):
        return self.raw if self.override is None else self.override


@dataclass(eq=False)
class LineItem:
    id: str
    tool: Tool
    label: str
    maximum: float
    resource_id: str = ""
    tag: str = ""
    link_id: str = ""
    locked: bool = False
    grades: dict = field(default_factory=dict)


@dataclass(eq=False)
class Course:
    id: str
    title: str
    label: str
    # The ids of the courses that this was copied from, the nearest first.
    history: list = field(default_factory=list)
    members: dict = field(default_factory=dict)
    activities: list = field(default_factory=list)
    items: list = field(default_factory=list)

    def enrol(self, person, role="student", groups=(), suspended=False):
        self.members[person] = Member(role, [str(group) for group in groups], suspended)
        return person

    def role_of(self, person):
        member = self.members.get(person)
        return member.role if member else None

    def admits(self, person):
        return person.administrator or (
            person in self.members and not self.members[person].suspended
        )

    def edited_by(self, person):
        return person.administrator or self.role_of(person) == "teacher"

    def reset(self):
        """Students and grades go; every id stays."""
        self.members = {who: part for who, part in self.members.items() if part.role != "student"}
        for item in self.items:
            item.grades.clear()


@dataclass(eq=False)
class Activity:
    id: str
    course: Course
    tool: Tool
    title: str
    url: str = ""
    custom: dict = field(default_factory=dict)

    @property
    def items(self):
        return [item for item in self.course.items if item.link_id == self.id]

    @property
    def item(self):
        """Its column in the gradebook, if it has exactly one."""
        return self.items[0] if len(self.items) == 1 else None

    def grade(self, person):
        """The grade and the feedback that the gradebook shows."""
        grade = self.item.grades.get(person, Grade())
        return grade.shown, grade.feedback
