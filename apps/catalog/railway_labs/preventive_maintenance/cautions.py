"""Signs that a variant of lab 6 will not show how an interval between services is chosen."""

from django.utils.translation import gettext as _

from apps.marking.quantities import Array

FEW_FAILURES = 0.01


def table_ends_before_failures(last_failures: float) -> str | None:
    if last_failures >= FEW_FAILURES:
        return None
    return _(
        "The table ends before failures begin, so it shows only the cost of services and cannot "
        "hold the optimum. Lengthen the interval to about the mean time to failure."
    )


def maintenance_never_pays(best_availability: Array, availability: float) -> str | None:
    if best_availability.max() > availability:
        return None
    return _(
        "No interval of the table beats the availability without maintenance, for any duration "
        "of a service. Use shorter services, or a failure law that ages faster."
    )


def mostly_under_repair(availability: float) -> str | None:
    if availability >= 0.6:
        return None
    return _(
        "Without maintenance the system is under repair for over 40% of the time, which is "
        "unlike real equipment. Check the parameters of both laws."
    )


CAUTIONS = (table_ends_before_failures, maintenance_never_pays, mostly_under_repair)
