"""What an importer decided or needs to ask, so that a preview can show it and take an answer."""

from collections.abc import Mapping
from dataclasses import dataclass, field

PREFIX, SHOWN = "choice-", "shown-"


@dataclass(frozen=True)
class Choice:
    name: str
    text: str
    options: Mapping[str, str]
    chosen: str
    """Empty while the question is open."""


@dataclass
class Choices:
    answers: Mapping[str, object] = field(default_factory=dict)
    scope: str = ""
    """Keeps the answers about one file from being applied to another."""
    made: dict[str, Choice] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def answer(self, key: str) -> str:
        return str(self.answers.get(PREFIX + self.scope + key, ""))

    def ask(self, key: str, text: str, options: Mapping[str, str], default: str = "") -> str:
        """The user's answer, or else the default."""
        chosen = self.answer(key) if self.answer(key) in options else default
        self.made[key] = Choice(PREFIX + self.scope + key, text, options, chosen)
        return chosen

    @property
    def questions(self) -> list[str]:
        """Those still open."""
        return [choice.text for choice in self.made.values() if not choice.chosen]

    @property
    def sentences(self) -> list[str]:
        decided = (one for one in self.made.values() if one.chosen)
        return [*self.notes, *(f"{one.text} {one.options[one.chosen]}." for one in decided)]


def any_changed(posted: Mapping[str, object]) -> bool:
    """Whether a form came back with other answers than its preview was made from."""
    return any(
        posted.get(name) != posted.get(SHOWN + name) for name in posted if name.startswith(PREFIX)
    )
