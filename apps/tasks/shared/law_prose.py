"""What reports say of the formulas in `law_formulas` and the steps in `law_moments`."""

from django.utils.translation import gettext_lazy as _

from apps.marking.units import Text
from apps.reliability.laws import Law, TruncatedNormal
from apps.tasks.presentation.print_numbers import print_tex
from apps.tasks.prose import Say
from apps.tasks.shared.law_formulas import indexed
from apps.tasks.shared.law_moments import Laws

NEGLIGIBLE_SHIFT = 1e-6

SYMBOLS: dict[str, Text] = {
    r"\lambda": _("parameter of the law"),
    "a": _("lower limit of the uniform law, h"),
    "b": _("upper limit of the uniform law, h"),
    r"\alpha": _("shape parameter of the law"),
    r"\beta": _("scale parameter of the law, h"),
    r"\Gamma": _("gamma function (with two arguments, the upper incomplete one)"),
    "m": _("mean of the normal law, h"),
    r"\sigma": _("standard deviation of the normal law, h"),
    "m_0": _("mean of the normal law before truncation, h"),
    r"\sigma_0": _("standard deviation before truncation, h"),
    "k": _("coefficient that allows for the truncation"),
    r"\varphi": _("density of the standard normal law"),
    r"\Phi": _("distribution function of the standard normal law"),
}
"""Only those that a variant's formulas hold are printed."""


def _shifts(laws: Laws, k: str) -> "Text | None":
    listed = [laws] if isinstance(laws, Law) else laws
    values = [
        (rf"{k} \approx 0" if law.shift < NEGLIGIBLE_SHIFT else f"{k} = {print_tex(law.shift)}")
        + (rf" \; (i = {number})" if len(listed) > 1 else "")
        for number, law in enumerate(listed, start=1)
        if isinstance(law, TruncatedNormal)
    ]
    if not values:
        return None
    sentence = _("For the given parameters of the truncated normal law, %(values)s.")
    return sentence % {"values": "; ".join(f"${value}$" for value in values)}


def truncation(law: str, mean: str, index: str = "") -> Say:
    """The k of each truncated law in the input `law`, once it cannot give the step `mean` away."""
    return Say(
        lambda laws: _shifts(laws, indexed("k", index)), if_right=[mean], names={"laws": law}
    )
