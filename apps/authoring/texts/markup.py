"""The one gate between what an author typed and the pages, charts, workbooks and reports.

Those trust their texts. What comes out of here holds only TeX that has been typeset once already,
and nothing that could be taken for a placeholder. Whatever is in doubt stays plain text.
"""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache

from django.utils.functional import lazy
from django.utils.translation import gettext as _

from apps.authoring.definition import Language
from apps.authoring.texts.words import in_own_language
from apps.figures.formulas import formula_html
from apps.figures.symbols import symbols_in
from apps.figures.tex import PLAIN_DOLLAR, mathml
from apps.marking.units import Text
from apps.reports.word.omml import omml
from apps.reports.written_formulas import (
    COMMANDS,
    ELEMENTS,
    MATHEMATICAL,
    Dialect,
    nests_well,
    sound_tex,
)

LONGEST_FORMULA = 1000
# Layout takes twice as long with each level of brackets that stretch.
DEEPEST_BRACKETS, MOST_LAYOUT = 4, 3000
AUTHORS = Dialect(
    re.compile(r"[A-Za-z0-9Α-ωϑϕϵЁ-ґ \\{}()\[\]_^+*/=<>|.,;:!?&'’′%·×÷−–—…≈≠≤≥±∞°∑∏∫∂∈→‰-]+"),
    re.compile(
        rf"{COMMANDS.pattern}|iota|[uU]psilon|Xi|var(rho|sigma|pi)|[td]frac|binom|i?iint|oint|nabla"
        r"|(arc)?(sin|cos|tan)|(sin|cos|tan|cot)h|cot|det|arg|sup|inf|Pr|bmod|mp|equiv|propto"
        r"|simeq|cong|[lg]t|notin|subset(eq)?|cup|cap|land|lor|wedge|vee|neg|lnot|oplus|otimes"
        r"|forall|exists|emptyset|[lL]eftarrow|[lL]eftrightarrow|circ|prime|angle|perp|parallel"
        r"|mid|ell|[vd]dots|[lr](floor|ceil|angle|vert|Vert)|vec|d?dot|wide(hat|tilde)|limits"
        r"|math(bf|it|cal|bb)|qquad|displaystyle|begin|end|[\\|:!_]"
    ),
    frozenset({*ELEMENTS, "mtable", "mtr", "mtd"}),
    deepest_braces=8,
    deepest_tree=24,
)
ENVIRONMENTS = re.compile(r"\\(begin|end)\{(cases|[pbv]?matrix)\}")
DELIMITED = re.compile(r"(?<![\\$])(\$\$?)([^$]+)(?<!\\)\1")
# Control characters, those that XML cannot hold, and those that reverse the text after them.
UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
PLACEHOLDER = re.compile(r"%(?=\([\w.]+\)[sd])")
PICTURE = re.compile(r"^[ \t]*!\[(.{0,500})\]\(([^()\s]{1,100})\)[ \t\r]*$", re.MULTILINE)
# In \text, the converter would act on these.
LOOKALIKES = str.maketrans("\\{}<>&$#~^", "∖⦃⦄‹›＆＄♯∼ˆ")
QUOTED = 40


def text_problem(text: str) -> str | None:
    """What is wrong with the first broken formula of a text, quoting it."""
    for paragraph in paragraphs(text):
        for part, typed, _sign in _parts(paragraph):
            if typed and (problem := tex_problem(typed)):
                return problem
            if not typed and (found := re.search(r"(?<!\\)\$[^$ ]*(?: \S+ )?[\\_^{].*", part)):
                message = _(
                    "The formula “%(formula)s” is not closed. Put a dollar sign on each side of it."
                )
                return message % {"formula": _quoted(found[0])}
    return None


def tex_problem(tex: str) -> str | None:
    typed = _one_line(tex)
    if not typed or _sound(typed):
        return None
    commands = re.findall(r"\\([A-Za-z]+|.?)", typed)
    unknown = [f"\\{one}" for one in commands if not AUTHORS.commands.fullmatch(one)]
    unknown += AUTHORS.characters.sub("", typed)
    if len(typed) > LONGEST_FORMULA:
        message = _("The formula “%(formula)s” is longer than %(limit)d characters. Split it.")
    elif unknown:
        message = _("The formula “%(formula)s” holds “%(part)s”, which cannot be typeset here.")
    elif not nests_well(typed, len(typed)):
        message = _("In the formula “%(formula)s”, a brace or a bracket has no pair.")
    elif not nests_well(typed, AUTHORS.deepest_braces) or _is_heavy(typed):
        message = _("The formula “%(formula)s” is nested too deeply. Split it.")
    else:
        message = _("The formula “%(formula)s” cannot be typeset. Check that it is complete.")
    part = _quoted(unknown[0]) if unknown else ""
    return message % {"formula": _quoted(typed), "part": part, "limit": LONGEST_FORMULA}


@lru_cache(maxsize=4096)
def safe_text(text: str) -> str:
    """One paragraph, fit for the `rich` filter and for a report's sentence."""
    written = []
    for part, typed, sign in _parts(_one_line(text)):
        if typed and (tex := _sound(typed)):
            written.append(f"{sign}{tex}{sign}")
        else:
            plain = part.replace("\\$", "$").replace("$", PLAIN_DOLLAR)
            written.append(PLACEHOLDER.sub("%\N{WORD JOINER}", plain))
    return "".join(written)


@lru_cache(maxsize=4096)
def safe_tex(tex: str) -> str:
    """If it is broken, TeX that shows it as it was typed."""
    typed = _one_line(tex)
    if not typed or (sound := _sound(typed)):
        return typed and sound
    return text_as_tex(typed)


def text_as_tex(text: str) -> str:
    shown = rf"\text{{{_quoted(_one_line(text)).translate(LOOKALIKES).replace('%', '⁒')}}}"
    return shown if _can_be_set(shown) else r"\text{?}"


def safe_line(text: str) -> str:
    """For where nothing is typeset: a title, an option in a list, a file's name."""
    return PLACEHOLDER.sub("%\N{WORD JOINER}", _one_line(text).replace("$", PLAIN_DOLLAR))


def lazy_words(words: Mapping[Language, str]) -> Text:
    """In the language of whoever reads it."""
    return _lazy_words(dict(words)) if any(map(str.strip, words.values())) else ""


def paragraphs(passage: str) -> list[str]:
    """As they were typed, each on one line. A picture is always one by itself."""
    apart = PICTURE.sub("\n\\g<0>\n", passage)
    return list(filter(None, map(_one_line, re.split(r"\n[ \t\r]*\n", apart))))


def _safe_words(words: Mapping[Language, str]) -> str:
    return safe_text(in_own_language(words))


_lazy_words = lazy(_safe_words, str)


def _one_line(text: str) -> str:
    return re.sub(" +", " ", UNPRINTABLE.sub(" ", text)).strip()


def _quoted(text: str) -> str:
    return text if len(text) <= QUOTED else f"{text[:QUOTED]}…"


def _parts(text: str) -> Iterator[tuple[str, str, str]]:
    """Each stretch as it was typed and, if it is meant as a formula, its TeX and its delimiter."""
    done = start = 0
    while found := DELIMITED.search(text, start):
        if _is_meant(found):
            yield text[done : found.start()], "", ""
            yield found[0], found[2].strip(), found[1]
            done = start = found.end()
        else:
            start = found.start(2)  # After a price, the closing sign may open a real formula.
    yield text[done:], "", ""


def _is_meant(found: re.Match[str]) -> bool:
    """Prices, and cells such as $A$1, are not formulas."""
    inner, after = found[2], found.string[found.end() : found.end() + 1]
    if found[1] == "$$":
        return bool(inner.strip())
    if MATHEMATICAL.search(inner):
        between_cells = re.fullmatch(r"\d+ ?[=<>^]+ ?", inner) and after.isalpha()
        return inner.startswith(" ") == inner.endswith(" ") and not between_cells
    before = found.string[found.start() - 1 : found.start()]
    wordy = re.search(r" [^\W\d]{2}|[^\W\d]{2} ", inner)
    return inner == inner.strip() and not (wordy or before.isalnum() or after.isalnum())


@lru_cache(maxsize=4096)
def _sound(typed: str) -> str:
    """Empty unless a page, a PDF and Word can all set it."""
    if len(typed) > LONGEST_FORMULA or _is_heavy(typed):
        return ""
    environments = ENVIRONMENTS.findall(typed)
    if len(environments) != len(re.findall(r"\\(?:begin|end)", typed)):
        return ""
    if "&" in typed and not environments:
        return ""
    tex = PLACEHOLDER.sub("%{}", sound_tex(typed, AUTHORS))
    return tex if tex and _can_be_set(tex) else ""


def _is_heavy(typed: str) -> bool:
    depth = deepest = 0
    for opening in re.findall(r"(\\left(?![a-z])|\\begin)|\\right(?![a-z])|\\end", typed):
        depth += 1 if opening else -1
        deepest = max(deepest, depth)
    return deepest > DEEPEST_BRACKETS or len(typed) * 2**deepest > MOST_LAYOUT


def _can_be_set(tex: str) -> bool:
    try:
        formula_html(tex)
        formula_html(tex, display=True)
        omml(mathml(tex, "."), "")
        symbols_in(tex)
    except Exception:  # The converter and the typesetters have no common class of errors.
        return False
    return True
