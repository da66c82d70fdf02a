"""A label's words as a name for formulas, and its symbol as TeX."""

import re
from unicodedata import normalize

from apps.authoring.importer.captions import GREEK
from apps.formulas.parser import TRUTHS
from apps.formulas.tree import COLUMN, ROW
from apps.formulas.typesetter import symbol_tex

_LONGEST_NAME = 32


def name_of(wording: str) -> str:
    for sign, word in {
        "^2": "2",
        "²": "2",
        "^": "",
        "№": "No",
        "∑": "Σ",
        "∆": "Δ",
        "’": "",
        "'": "",
    }.items():
        wording = wording.replace(sign, word)
    words = re.findall(r"[^\W_]+", re.sub(r"^[\W\d]+", "", normalize("NFKC", wording)))
    name = words[0][:_LONGEST_NAME] if words else ""
    for word in words[1:]:
        if len(name) + len(word) >= _LONGEST_NAME:
            break
        name += f"_{word}"
    name = re.sub(r"(?<=\w{8})_(?:з|із|на|о|по|для|до|в|у|и|і|of|for|the|in|to|a)$", "", name)
    if name[:1].isdigit():
        return ""
    return f"{name}_value" if name.lower() in (ROW, COLUMN) or name.upper() in TRUTHS else name


def tex_of(symbol: str) -> str:
    found = re.fullmatch(r"(.+?)(?:\((.+)\))?", normalize("NFKC", symbol))
    if not found:
        return ""
    raised = "".join(map("".join, re.findall(r"\^\{(\w+)\}|\^(\w)|(\*)", found[1])))
    body = re.sub(r"\^\{[^{}]*\}|\^\w|[*′']", "", found[1])
    body = re.sub(r"^([A-Za-z])i$", r"\1_i", body)  # In a table, xi and pi are not Greek.
    first, *rest = re.findall(r"[^\W_]+", body) or [""]
    tex = symbol_tex("_".join(filter(None, (GREEK.get(first, first), "".join(rest)))))
    if re.search("[′']", found[1]):
        tex = f"{{{tex}}}'"
    if raised:
        # In braces, a subscript would be hidden from the index that a table adds to it.
        tex = f"{{{tex}}}" if "'" in tex or "^" in tex or "_{i}" not in tex else tex
        tex = f"{tex}^{{{'*' if '*' in raised else symbol_tex(raised)}}}"
    arguments = ", ".join(map(symbol_tex, re.findall(r"\w+", found[2] or "")))
    return f"{tex}({arguments})" if arguments else tex
