"""The signs, letters and words that stand for Excel's operations and functions in print."""

RELATIONS = {"=": "=", "<>": r"\ne", "<": "<", ">": ">", "<=": r"\le", ">=": r"\ge"}
FENCES = {"ABS": ("|", "|"), "INT": (r"\lfloor", r"\rfloor"), "CEILING": (r"\lceil", r"\rceil")}
OPERATORS = {
    name: rf"\{name.lower()}" for name in ("LN", "SIN", "COS", "TAN", "SINH", "COSH", "TANH")
} | {"LOG10": r"\lg", "LOG": r"\lg", "ASIN": r"\arcsin", "ACOS": r"\arccos", "ATAN": r"\arctan"}
LETTERS = {
    name: letter
    for letter, names in {
        r"\max": "MAX",
        r"\min": "MIN",
        r"\Phi": "NORMSDIST",
        r"\Phi^{-1}": "NORMSINV NORM.S.INV",
        r"\Phi_0": "GAUSS",
        r"\varphi": "PHI",
        r"\Gamma": "GAMMA",
        r"\ln\Gamma": "GAMMALN GAMMALN.PRECISE",
        "s": "STDEV STDEV.S",
        "s^2": "VAR VAR.S",
        r"\sigma": "STDEVP STDEV.P",
        r"\sigma^2": "VARP VAR.P",
        "r": "CORREL PEARSON",
        "R^2": "RSQ",
        r"\mathrm{Me}": "MEDIAN",
        r"\mathrm{Mo}": "MODE MODE.SNGL",
        r"\mathrm{cov}": "COVAR COVARIANCE.P",
        r"\mathrm{sgn}": "SIGN",
        r"\mathrm{erf}": "ERF",
        r"\mathrm{det}": "MDETERM",
    }.items()
    for name in names.split()
}
LAWS = {
    name: law
    for law, names in {
        r"\mathrm{Exp}": "EXPONDIST EXPON.DIST",
        r"\mathrm{W}": "WEIBULL WEIBULL.DIST",
        r"\Gamma": "GAMMADIST GAMMA.DIST",
        r"\mathrm{LN}": "LOGNORM.DIST",
        r"\chi^2": "CHISQ.DIST",
        "t": "T.DIST",
        r"\mathrm{Bin}": "BINOMDIST BINOM.DIST",
        r"\mathrm{Pois}": "POISSON POISSON.DIST",
    }.items()
    for name in names.split()
}
QUANTILES = {"T.INV": "t", "CHISQ.INV": r"\chi^2", "F.INV": "F"}
AND, OR, NOT = r"\;\tr[logic]{and}\;", r"\;\tr[logic]{or}\;", r"\tr[logic]{not}\;"
IF, OTHERWISE = r"\tr[logic]{if}\;", r"\tr[logic]{otherwise}"
TRUTHS = {True: r"\tr[logic]{yes}", False: r"\tr[logic]{no}"}
