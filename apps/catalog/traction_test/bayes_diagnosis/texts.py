from django.utils.translation import gettext_lazy as _

from apps.tasks.task import Texts

TEXTS = Texts(
    title=_("Diagnosing an axle-box bearing by Bayes' method"),
    aim=_(
        "Learn to recognise the state of a unit from indirect signs, to decide when the evidence "
        "is enough, and to refine the statistics with each confirmed case."
    ),
    statement=_(
        r"Of the axle-box bearings examined, $N_1$ were sound (state $D_1$) and $N_2$ faulty "
        r"(state $D_2$). The diagnostic matrix gives how often each level of vibration, "
        r"temperature and dirt in the lubricant occurs in each state. Diagnose a bearing with the "
        r"observed signs at the threshold $P^{*}$. One more bearing with the same signs is then "
        r"dismantled and found to be in state $s$: update the statistics with it."
    ),
    theory=[
        _(
            r"A bearing's state cannot be seen without dismantling it, but it shows in signs that "
            r"are easy to measure. No sign is certain: a sound bearing sometimes runs hot too. "
            r"Before any measurement we know only how common each state is, its prior probability "
            r"$P(D_i) = N_i/N$, where $N = N_1 + N_2$."
        ),
        _(
            r"The diagnostic matrix holds $P(k | D_i)$, the share of the bearings in state $D_i$ "
            r"that show the level $k$ of a sign. Within one state, the levels of a sign add up to "
            r"1. If the signs are independent in each state, the probability of the observed set "
            r"$K$ is a product: "
            r"$$P(K | D_i) = P(k_1 | D_i) \cdot P(k_2 | D_i) \cdot P(k_3 | D_i)$$"
        ),
        _(
            r"Bayes' formula gives the posterior probability of a state, the one that holds after "
            r"the measurement: "
            r"$$P(D_i | K) = \frac{P(D_i) \, P(K | D_i)}{P(K)}$$"
            r"The denominator is the sum of the numerators over all the states, so the posterior "
            r"probabilities add up to 1. The likeliest state is the diagnosis if its probability "
            r"reaches the threshold $P^{*}$. Otherwise the bearing is inspected further."
        ),
        _(
            r"Each confirmed case refines the statistics. The total becomes $N + 1$, and the "
            r"confirmed state has $N_s + 1$ bearings. Its probabilities in the matrix become "
            r"$$P'(k | D_s) = \frac{P(k | D_s) \, N_s + \delta_k}{N_s + 1}$$"
            r"where $\delta_k$ is 1 for an observed level and 0 for any other. The other state's "
            r"probabilities of the signs stay as they were. The changes are small, so keep six "
            r"decimals."
        ),
    ],
    procedure=[
        _("Find the prior probabilities of the two states."),
        _("Pick the observed levels from the matrix, and multiply them for each state."),
        _("Find the total probability of the signs and the posterior probabilities."),
        _("Compare the greater of them with the threshold, and decide."),
        _("Add the confirmed bearing, and update the prior probabilities and the matrix."),
        _("Write your conclusions."),
    ],
    questions=[
        _("What is Bayes' method of diagnosis, and what statistics does it need?"),
        _("How does a posterior probability differ from a prior one?"),
        _("What does the diagnostic matrix hold, and which of its values add up to 1?"),
        _("Which assumption lets us multiply the signs' probabilities, and when does it fail?"),
        _("Why can a bearing with an alarming sign still be more likely sound than faulty?"),
        _("How does a higher threshold affect false alarms, missed faults and extra inspections?"),
        _("Which probabilities change after a confirmed case, and which do not?"),
        _("What are the strengths and weaknesses of Bayes' method, especially for rare faults?"),
    ],
    conclusions=_(
        "Say how the signs changed the probabilities of the states, what you decided and why, "
        "which sign weighed most, and how much the confirmed case changed the statistics."
    ),
)
