from django.utils.translation import gettext_lazy as _

from apps.tasks.task import Texts

TEXTS = Texts(
    title=_("Tyre wear and the mileage to turning"),
    aim=_(
        "Learn to forecast a gradual failure from two measurements of wear, and to judge whether "
        "wheelsets will run a planned mileage without turning."
    ),
    statement=_(
        r"The tyre wear of a locomotive series was measured at two mileages, giving its mean and "
        r"its variance at each. Both grow linearly with the mileage, and the wear is normally "
        r"distributed. Forecast the wear and its scatter, find the mileages at which it reaches "
        r"the limit $y_{\max}$, and the probability that the tyres need turning by the mileage $T$."
    ),
    theory=[
        _(
            r"A tyre fails gradually: its tread wears down, and at the limit $y_{\max}$ the "
            r"wheelset must be turned to restore its profile. Tyres wear unequally, so the wear "
            r"at a mileage $t$ is a random quantity. It is the sum of very many small losses of "
            r"metal, and so is close to normal."
        ),
        _(
            r"After running-in, the mean wear and its variance grow at steady rates: "
            r"$$m(t) = y_0 + a t, \quad D(t) = D_0 + b t$$"
            r"Two measurements fix both lines. Running-in does not follow them, so $y_0$ and "
            r"$D_0$ may come out negative. Where $D(t) < 0$ the model does not apply, and we take "
            r"$\sigma = 0$; elsewhere $\sigma(t) = \sqrt{D(t)}$."
        ),
        _(
            r"By the three-sigma rule, nearly all tyres (997 in 1000) lie within "
            r"$m(t) \pm 3\sigma(t)$. The upper bound reaches the limit first, at $t_{\min}$; the "
            r"mean follows at $t_m$, and the lower bound at $t_{\max}$. Both bounds lead to one "
            r"quadratic equation: "
            r"$$(y_{\max} - y_0 - a t)^2 = 9 (D_0 + b t)$$"
            r"Hardly any tyre needs turning before $t_{\min}$, and hardly any lasts past "
            r"$t_{\max}$."
        ),
        _(
            r"The tyres need turning by the mileage $T$ if the wear is then past the limit. The "
            r"probability is the area under the density beyond $y_{\max}$: "
            r"$$Q(T) = 1 - \Phi(z), \quad z = \frac{y_{\max} - m(T)}{\sigma(T)}$$"
            r"Here $\Phi$ is the standard normal distribution function, with $\Phi(0) = 1/2$ and "
            r"$\Phi(-z) = 1 - \Phi(z)$. If your table starts from 0, add one half to its values."
        ),
    ],
    procedure=[
        _("Find the lines of the mean wear and of its variance from the two measurements."),
        _("Tabulate the mean, the variance, the standard deviation and the three-sigma bounds."),
        _("Compare the densities of wear at 50, 150 and 300 thousand km."),
        _("Find the mileages at which the mean and each bound reach the limit."),
        _("Find the probability that the tyres need turning by the planned mileage."),
        _("Write your conclusions."),
    ],
    questions=[
        _("How does a gradual failure differ from a sudden one? Which of them is tyre wear?"),
        _("What is a limit state, and how is it set for a tyre?"),
        _("Why is the wear at a given mileage taken to be normal?"),
        _("What does the three-sigma rule say?"),
        _("Why can the variance line be negative at a small mileage?"),
        _("How does the density of wear change as the mileage grows?"),
        _("What share of the tyres needs turning by the mean mileage to the limit, and why?"),
    ],
    conclusions=_(
        "Say between which mileages the tyres reach the limit, how likely turning is by the "
        "planned mileage, and what mileage between turnings you would set."
    ),
)
