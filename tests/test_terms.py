"""One Ukrainian term for one thing, on the site and in its manuals (docs/glossary.md)."""

import re

import polib
import pytest

from apps.tasks.folders import ROOT
from scripts import translations

# The term, a pattern of its rivals, and one of them.
TERMS = [
    ("експоненціальний", r"експоненційн|експонентн|показников\w+ (закон|розпод)", "експоненційний"),
    ("усічений", r"зрізан", "зрізаний закон"),
    ("імовірність", r"вірогідн", "вірогідність"),
    ("щільність розподілу", r"густин", "густина розподілу"),
    ("напрацювання", r"наробіт|наробк", "наробіток"),
    (
        "середній час безвідмовної роботи",
        r"середн\w+ (напрацюванн\w+ (\w+ )?до відмови|час\w* (роботи|до відмови))",
        "середнє напрацювання до відмови",
    ),
    ("напрацювання на відмову", r"середн\w+ \w+ між відмовами", "середній час між відмовами"),
    (
        "середнє квадратичне відхилення",
        r"середньоквадратичн|стандартн\w+ відхилен",
        "стандартне відхилення",
    ),
    ("навантажений резерв", r"(гаряч|холодн|тепл)\w+ резерв", "гарячий резерв"),
    ("інтенсивність відновлення", r"інтенсивн\w+ ремонт", "інтенсивність ремонту"),
    ("допустимий ризик", r"(припустим|дозволен)\w+ ризик", "припустимий ризик"),
    ("умов. од.", r"\bум\. од|\bу\. ?о\.", "ум. од."),
    ("ступені вільності", r"(ступен|степен)\w+ свободи|степен\w+ вільності", "ступенів свободи"),
    ("збережуваність", r"збереженіст|збережніст", "збереженість"),
    ("прокат бандажа", r"зно[сш]\w* бандаж", "знос бандажа"),
    ("титульний аркуш", r"титульн\w+ (сторін|лист)", "титульній сторінці"),
]


@pytest.fixture(scope="module")
def texts():
    paths = [translations.catalogue_path(area) for area in translations.sources()]
    entries = [entry for path in paths if path.exists() for entry in polib.pofile(path)]
    manuals = [path.read_text(encoding="utf-8") for path in ROOT.glob("docs/uk/*.md")]
    assert entries and manuals
    return [text for e in entries for text in (e.msgstr, *e.msgstr_plural.values())] + [
        " ".join(manual.split()) for manual in manuals
    ]


@pytest.mark.parametrize("term, rivals, example", TERMS, ids=range(len(TERMS)))
def test_a_term_has_no_rival(texts, term, rivals, example):
    pattern = re.compile(rivals, re.IGNORECASE)
    assert pattern.search(example) and not pattern.search(term)
    found = [
        text[max(m.start() - 40, 0) : m.end() + 40] for text in texts if (m := pattern.search(text))
    ]
    assert not found, f"the site's term is «{term}»"
