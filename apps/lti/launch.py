"""What a verified launch tells. It is plain data, so that it can wait in a session."""

from pydantic import BaseModel, ConfigDict

LONGEST_NAME = 150
"""What an account's fields hold."""
ASSIGNMENT = "assignment"
"""The custom parameter that holds a `Placement`'s token."""
CUSTOM_PARAMETERS = {
    "groups": "$Moodle.Person.userGroupIds",
    "patronymic": "$Person.name.middle",
    "former_contexts": "$Context.id.history",
}
"""Asked of the platform. One that does not know a variable sends it back as it is."""


class Person(BaseModel):
    """Privacy settings may leave out everything but `sub`."""

    model_config = ConfigDict(frozen=True)

    sub: str
    first_name: str = ""
    last_name: str = ""
    patronymic: str = ""
    email: str = ""


class DeepLinkRequest(BaseModel):
    return_url: str
    data: str | None = None
    accepts_several: bool = False


class Launch(BaseModel):
    platform_id: int
    deployment_id: str
    person: Person
    teaches: bool
    """Whether the platform calls them an instructor of this course."""
    learns: bool
    context_id: str
    context_title: str = ""
    former_context_ids: list[str] = []
    """The courses that this one is a copy of, the latest first."""
    group_ids: list[str] = []
    resource_link_id: str = ""
    resource_link_title: str = ""
    assignment_token: str = ""
    line_item_url: str = ""
    line_items_url: str = ""
    members_url: str = ""
    language: str = ""
    deep_link: DeepLinkRequest | None = None
