"""Steps and mistakes that the tasks on a series system share."""

from django.utils.translation import gettext_lazy as _

from apps.marking.quantities import Array
from apps.marking.steps import Step, Terms
from apps.marking.units import HOURS, PER_HOUR, RISK_PER_HOUR, Text
from apps.tasks.task import Task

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

    rate.sum_of(lambda rates: rates)

    return rate


def declare_mean_time(
    task: Task, key: str, title: Text, symbol: str, rate_symbol: str = r"\lambda_c"
) -> Step:
    """The reciprocal of `rate`, which is an input or a step."""

    @task.step(
        title,
        key=key,
        symbol=symbol,
        formula=rf"\frac{{1}}{{{rate_symbol}}}",
        working=r"\frac{1}{$rate}",
        unit=HOURS,
    )
    def mean_time(rate: float) -> float:
        return 1 / rate

    return mean_time


def declare_mttf_without_reserve(task: Task, key: str) -> Step:
    title = _("Mean time to failure without reserve")
    return declare_mean_time(task, key, title, "T_0", r"\lambda")


def sum_of_lives(rates: Array) -> float:
    return (1 / rates).sum()


def declare_risk_rate(task: Task) -> Step:
    """The step `risk_rate`, for a task with the step `rate` and the inputs `rates` and `risks`."""

    @task.step(
        _("Expected loss per hour"),
        symbol="S",
        formula=r"\sum_{i=1}^{n} \lambda_i r_i",
        working=Terms(r"$rates \cdot $risks"),
        unit=RISK_PER_HOUR,
    )
    def risk_rate(rates: Array, risks: Array) -> float:
        return (rates * risks).sum()

    risk_rate.sum_of(lambda rates, risks: rates * risks)

    risk_rate.mistake(*PRODUCT_OF_SUMS)(lambda rate, risks: rate * risks.sum())
    return risk_rate
