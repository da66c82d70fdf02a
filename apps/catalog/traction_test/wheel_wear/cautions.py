"""Signs that a variant on tyre wear makes little sense."""

from django.utils.translation import gettext_lazy as _

from apps.marking.units import Text


def outcome_is_certain(probability: float) -> "Text | None":
    if not 0.001 < probability < 0.999:
        return _(
            "The need for turning is all but certain or all but ruled out. Move the "
            "planned mileage nearer the mean mileage to the limit."
        )
    return None


def scatter_shrinks(variance_rate: float) -> "Text | None":
    if variance_rate < 0:
        return _("The variance of wear falls with the mileage, though the task says that it grows.")
    return None


def worn_from_new(min_mileage: float) -> "Text | None":
    if min_mileage <= 0:
        return _("Some tyres are past the wear limit at zero mileage.")
    return None
