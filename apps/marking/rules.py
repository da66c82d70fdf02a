"""The marking settings that an instructor controls."""

from pydantic import BaseModel, ConfigDict, Field

from apps.marking.steps import Step


class Rules(BaseModel):
    model_config = ConfigDict(frozen=True)

    tolerance: float = Field(0.005, ge=0, le=0.5)
    follow_share: float = Field(0.75, ge=0, le=1)
    weights: dict[str, float] = {}
    provided: dict[str, bool] = {}
    """Steps given to the student, or asked for, against the task's default."""
    off: tuple[str, ...] = ()

    def weight(self, step: Step) -> float:
        return 0.0 if step.measured else self.weights.get(step.key, step.weight)

    def shows(self, step: Step) -> bool:
        return step.measured or step.key not in self.off

    def provides(self, step: Step) -> bool:
        return self.shows(step) and self.provided.get(step.key, step.provided)

    def asks(self, step: Step) -> bool:
        return self.shows(step) and not self.provides(step)


DEFAULT_RULES = Rules()
