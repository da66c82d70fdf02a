"""Steps and mistakes that the tasks on a series system share."""

from django.utils.translation import gettext_lazy as _

from apps.catalog.task import Task
from apps.marking.quantities import Array
from apps.marking.steps import Step, Terms
from apps.marking.units import PER_HOUR

SUM_OF_LIVES = (
    "sum-of-lives",
    _("The elements' mean lives added up"),
    _("In a series system the failure rates add up, not the mean lives."),
)
PRODUCT_OF_SUMS = (
    "product-of-sums",
    _("The product of the sums in place of the sum of the products"),
    _("Multiply each rate by the loss of the same element first, and only then add."),
)


def declare_system_rate(task: Task) -> Step:
    """The step `rate`, for a task with the input `rates`."""

    @task.step(
        _("Failure rate of the system"),
        symbol=r"\lambda_c",
        formula=r"\sum_{i=1}^{n} \lambda_i",
        working=Terms("$rates"),
        unit=PER_HOUR,
    )
    def rate(rates: Array) -> float:
        return rates.sum()

    return rate
