"""The data of the task on tyre wear, and how to draw new ones."""

from typing import Annotated, Any

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from apps.marking.inputs import Datum, Inputs, InputTable, NonNegative, Positive, invalid
from apps.marking.units import MILLIMETRES, SQUARE_MM, THOUSAND_KM

MEASUREMENTS = InputTable(_("Measurements of tyre wear"), _("Measurement"))
TWO = Field(min_length=2, max_length=2)
LIMITS = dict.fromkeys(("ВЛ8", "ВЛ10", "ВЛ11", "ВЛ80С", "ВЛ82М"), 7) | dict.fromkeys(
    ("ЧС2", "ЧС4", "ЧС7", "ЧС8"), 5
)
"""In mm: freight series may wear further than passenger ones."""


class WheelWearInputs(Inputs):
    mileages: Annotated[
        list[NonNegative], TWO, Datum(_("Mileage"), "t_i", THOUSAND_KM, MEASUREMENTS)
    ]
    means: Annotated[
        list[NonNegative], TWO, Datum(_("Mean wear"), "m_i", MILLIMETRES, MEASUREMENTS)
    ]
    variances: Annotated[
        list[NonNegative], TWO, Datum(_("Variance of wear"), "D_i", SQUARE_MM, MEASUREMENTS)
    ]
    locomotive: Annotated[
        str, Field(max_length=100, coerce_numbers_to_str=True), Datum(_("Locomotive series"))
    ]
    limit: Annotated[Positive, Datum(_("Wear limit"), r"y_{\max}", MILLIMETRES)]
    mileage: Annotated[NonNegative, Datum(_("Planned mileage"), "T", THOUSAND_KM)]
    times: Annotated[
        list[NonNegative],
        Field(min_length=1, max_length=200),
        Datum(_("Mileages for the table"), "t", THOUSAND_KM),
    ] = [0.0, 50.0, 100.0, 150.0, 300.0, 350.0]

    def check(self) -> None:
        run = self.mileages[1] - self.mileages[0]
        if not run:
            raise invalid("mileages", gettext("the two mileages must differ"), 2)
        if (self.means[1] - self.means[0]) / run <= 0:
            raise invalid("means", gettext("the mean wear must grow with the mileage"), 2)


def draw(rng: np.random.Generator) -> dict[str, Any]:
    locomotive = str(rng.choice(list(LIMITS)))
    first, run = int(rng.integers(45, 111)), 10 * int(rng.integers(7, 12))
    mean, rate = rng.uniform(1.6, 2.7), rng.uniform(0.022, 0.032)
    variance, growth = rng.uniform(0.1, 0.19), rng.uniform(0.0016, 0.0026)
    # Around the mean mileage to the limit, where the probability is neither 0 nor 1.
    planned = (first + (LIMITS[locomotive] - mean) / rate) * rng.uniform(0.8, 1.2)
    return {
        "mileages": [first, first + run],
        "means": [round(mean, 2), round(mean + rate * run, 2)],
        "variances": [round(variance, 3), round(variance + growth * run, 3)],
        "locomotive": locomotive,
        "limit": LIMITS[locomotive],
        "mileage": 5 * round(planned / 5),
    }
