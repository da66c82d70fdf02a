"""The notions that a course opens with, and control questions on them."""

from django.utils.translation import gettext_lazy as _

PROPERTIES = _(
    "Reliability in the wide sense has four parts. Freedom from failure is the ability to "
    "work without a break for a given time. Durability is the ability to go on working, "
    "with maintenance and repair, until the limit state. Maintainability is the ease with "
    "which failures are prevented, found and put right; the mean repair time measures it. "
    "Storability is the ability to stay fit for work during and after storage and "
    "transport; the storage life measures it."
)
STATES = _(
    "A unit is sound if it meets every requirement of its documents, and operable if it "
    "meets those on which its work depends: a motor with chipped paint is faulty but "
    "operable. Damage ends the sound state, and a failure ends the operable one. In the "
    "limit state, further use or repair is unsafe or not worth its cost."
)
FAILURES = _(
    "A sudden failure, such as a breakdown of insulation, comes without warning; a gradual "
    "one ends a slow change, such as wear. A dependent failure is caused by another "
    "failure, and an independent one is not. A failure may be complete or partial, lasting "
    "or intermittent, and may stem from design, manufacture or operation."
)
RESOURCE = _(
    "The time to failure is the operating time until the first failure. The resource is "
    "the whole operating time until the limit state, and the service life is the same span"
    " by the calendar, idle time included. A traction motor may fail and be repaired "
    "several times within its resource; for an unrepaired lamp, the resource and the time "
    r"to failure usually coincide. With the probability $\gamma$, a unit does not fail "
    "within its gamma-per-cent time to failure, and does not reach the limit state within "
    "its gamma-per-cent resource."
)
CONCEPTS = (PROPERTIES, STATES, FAILURES, RESOURCE)

LOGNORMAL = _(
    r"Fatigue lives and repair times often follow the lognormal law, under which $\ln t$ is"
    r" normal with a mean $\mu$ and a deviation $\sigma$: $$P(t) = 1 - \Phi\left(\frac{\ln "
    r"t - \mu}{\sigma}\right), \quad T_1 = e^{\mu + \sigma^2/2}$$Here $\Phi$ is the "
    "standard normal distribution function, and $T_1$ is the mean. The law gives no "
    "negative times and has a long right tail; its failure rate rises to a peak and then "
    "falls. It is not among the candidates in this task."
)
BATHTUB = _(
    "Over a unit's life, the failure rate often traces a bathtub curve. In running-in it "
    "falls, as units with hidden defects drop out. In normal service it is nearly level: "
    "failures are sudden, and the exponential law holds. In wear and ageing it rises. "
    "Weibull's law describes these periods with a shape below 1, equal to 1 and above 1."
)
BATHTUB_DRAWING = "submissions/parts/bathtub.html"

QUESTIONS = (
    _("What are durability, maintainability and storability, and which index measures each?"),
    _("How does the resource differ from the time to failure and from the service life?"),
    _("What does the lognormal law describe, and how does it differ from the normal law?"),
    _("Which three periods does the bathtub curve show, and what causes the failures in each?"),
)
