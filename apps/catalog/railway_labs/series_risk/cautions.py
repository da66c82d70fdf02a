"""Signs that a variant of lab 2 will not show how risk grows and levels off."""

from django.utils.translation import gettext as _


def time_out_of_scale(rate: float, time: float) -> str | None:
    if rate * time > 3:
        return _(
            "The system has almost surely failed within the operating time, so the table of risk "
            "is flat. Shorten the time or lower the rates."
        )
    if rate * time < 0.03:
        return _(
            "The operating time is so short that the exact and the approximate risk hardly "
            "differ. Lengthen it or raise the rates."
        )
    return None


def allowed_risk_at_the_limit(allowed_risk: float, risk_limit: float) -> str | None:
    if abs(allowed_risk - risk_limit) > 0.02 * risk_limit:
        return None
    return _(
        "The allowed risk is within 2% of the risk’s limit, so rounding decides when it is "
        "reached, if ever. Move it further off."
    )


CAUTIONS = (time_out_of_scale, allowed_risk_at_the_limit)
