from django.utils.translation import gettext_lazy as _

from apps.tasks.task import Texts

TEXTS = Texts(
    title=_("Comparing schemes of redundancy"),
    aim=_("Learn to calculate each kind of structural reserve, and to choose between them."),
    statement=_(
        r"A system of $n$ elements in series, with constant failure rates $\lambda_j$, must work "
        r"for a time $t$ without repair. Find its reliability without a reserve, with $m$ spare "
        r"systems (hot, cold or warm), and with $m_j$ spares for each element (hot or cold). Then "
        r"take $N$ copies of element 1, of which $r$ must work, and compare a majority reserve "
        r"with a sliding one. Switches and voters never fail."
    ),
    theory=[
        _(
            r"Without a reserve the rates add up to $\lambda$, and $P_0 = e^{-\lambda t}$. A "
            r"general reserve adds $m$ whole systems. Hot ones work from the start, and all "
            r"$m + 1$ must fail to stop the work: $$P_1 = 1 - (1 - P_0)^{m+1}, \quad "
            r"T_1 = \frac{1}{\lambda} \sum_{i=0}^{m} \frac{1}{i + 1}$$"
        ),
        _(
            r"Cold spares cannot fail while they wait. Failures then come one by one at the rate "
            r"$\lambda$, by Poisson's law, and the system outlasts $m$ of them: "
            r"$$P_2 = P_0 \sum_{i=0}^{m} \frac{(\lambda t)^i}{i!}, \quad "
            r"T_2 = \frac{m + 1}{\lambda}$$"
        ),
        _(
            r"A warm spare fails at the rate $k \lambda$ while it waits. With $a_0 = 1$ and "
            r"$a_{i+1} = a_i (i + 1/k)$, "
            r"$$P_3 = P_0 \sum_{i=0}^{m} \frac{a_i}{i!} (1 - e^{-k \lambda t})^i, \quad "
            r"T_3 = \frac{1}{\lambda} \sum_{i=0}^{m} \frac{1}{1 + i k}$$"
            r"At $k = 1$ this is the hot reserve, and as $k$ falls to 0 it becomes the cold one."
        ),
        _(
            "A separate reserve gives each element its own spares. Apply the hot or the cold "
            "formula to each element, and multiply the results. A failure now uses up one spare "
            "element rather than a whole system, so the same equipment lasts longer."
        ),
        _(
            r"In a majority reserve all $N$ copies work, and at least $r$ must be sound: "
            r"$$P_6 = \sum_{i=r}^{N} C_N^i \, p_1^i (1 - p_1)^{N - i}$$"
            r"In a sliding reserve only $r$ work, and a cold spare can replace any of them. Use "
            r"the cold formula with the rate $r \lambda_1$ and $N - r$ spares. Both schemes are "
            r"made of element 1 alone, so compare them with each other, not with the whole system."
        ),
    ],
    procedure=[
        _("Find the reliability of the elements and of the system without a reserve."),
        _("Find the survival probability and the mean life with each general reserve."),
        _("Find the survival probability with separate hot and cold spares."),
        _("Find it for the majority and sliding reserves, and compare the curves of all schemes."),
        _("Write your conclusions."),
    ],
    questions=[
        _("How do hot, warm and cold reserves differ?"),
        _("What does a warm reserve become at $k = 0$ and at $k = 1$?"),
        _("Why is a separate reserve better than a general one of the same multiplicity?"),
        _("Why does a cold spare give more than a hot one, and when can it not be used?"),
        _("Can a majority reserve be less reliable than a single element?"),
        _("What must be true of the elements for a sliding reserve to be possible?"),
        _("How would an unreliable switch change the comparison?"),
    ],
    conclusions=_(
        "Rank the schemes by survival probability, say how much equipment each needs, and explain "
        "which you would choose."
    ),
)

MAIN_LEFT_OUT = (
    "m-for-m-plus-one",
    _("The main unit left out of the count"),
    _("The multiplicity counts only the spares. With the main unit there is one more."),
)
HOT_FOR_COLD = (
    "hot-reserve",
    _("A hot reserve in place of a cold one"),
    _("These spares cannot fail while they wait, so use the sum from Poisson's law."),
)
COLD_FOR_WARM = (
    "cold-reserve",
    _("A cold reserve in place of a warm one"),
    _("A warm spare can fail while it waits, so the result must depend on $k$."),
)
EXACTLY_FOR_AT_LEAST = (
    "exactly-needed",
    _("“Exactly” in place of “at least”"),
    _("The scheme also works when more than $r$ copies are sound. Add those terms."),
)
ONE_WORKING_COPY = (
    "one-working-copy",
    _("The rate of one copy in place of all the working ones"),
    _("All $r$ working copies draw on the same spares, so their failure rates add up."),
)
