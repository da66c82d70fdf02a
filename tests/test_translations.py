"""Every text has a Ukrainian translation, and the compiled catalogues are current."""

import ast
import re
from collections import Counter

import polib
import pytest

from scripts import translations

AREAS = translations.sources()


def entries(path):
    found = polib.mofile(path) if path.suffix == ".mo" else polib.pofile(path)
    return {e.msgid_with_context: e.msgstr or tuple(e.msgstr_plural.values()) for e in found}


def placeholders(text):
    return set(re.findall(r"%\(\w+\)", text))


@pytest.mark.parametrize("area", AREAS)
def test_the_catalogue_is_complete_and_compiled(area):
    wanted = {entry.msgid_with_context for entry in translations.extract(AREAS[area])}
    path = translations.catalogue_path(area)
    written = entries(path) if path.exists() else {}
    assert set(written) == wanted, f"run: python -m scripts.translations {area}"
    if wanted:
        assert not [entry.msgid for entry in polib.pofile(path).untranslated_entries()]
        assert entries(path.with_suffix(".mo")) == written


@pytest.fixture(scope="module")
def every_entry():
    paths = filter(lambda path: path.exists(), map(translations.catalogue_path, AREAS))
    return [entry for path in paths for entry in polib.pofile(path)]


def test_translations_keep_their_placeholders_and_close_their_formulas(every_entry):
    for entry in every_entry:
        for text in entry.msgstr_plural.values() or [entry.msgstr]:
            assert placeholders(text) == placeholders(entry.msgid_plural or entry.msgid), text
            assert re.sub("`[^`]*`", "", text).count("$") % 2 == 0, text


def test_a_text_has_one_translation_everywhere(every_entry):
    pairs = {(e.msgid_with_context, e.msgstr, *e.msgstr_plural.values()) for e in every_entry}
    assert not [text for text, count in Counter(pair[0] for pair in pairs).items() if count > 1]


def marked_texts(source):
    """The first text of each call for a translation, under any name. Read without xgettext."""
    nodes = list(ast.walk(ast.parse(source)))
    imported = {a.asname or a.name: a.name for a in nodes if isinstance(a, ast.alias)}
    for call in (node for node in nodes if isinstance(node, ast.Call)):
        name = getattr(call.func, "attr", None) or imported.get(getattr(call.func, "id", ""), "")
        if found := re.fullmatch(r"n?(p?)gettext(_lazy|_noop)?", name):
            yield call.args[len(found[1])]


def test_texts_are_found_under_any_name_and_inside_f_strings():
    source = "from x import gettext as say, pgettext\nf'{say(\"A\")}'; pgettext('c', 'B')"
    assert {text.value for text in marked_texts(source)} == {"A", "B"}


def test_no_text_escapes_the_extraction(every_entry):
    known, missed = {entry.msgid for entry in every_entry}, []
    for path in (path for paths in AREAS.values() for path in paths if path.suffix == ".py"):
        for text in marked_texts(path.read_text(encoding="utf-8")):
            # A text put together before it is translated is in no catalogue.
            built = isinstance(text, ast.JoinedStr | ast.BinOp | ast.Call | ast.IfExp)
            if built or (isinstance(text, ast.Constant) and text.value not in known):
                missed.append(f"{path}:{text.lineno}")
    assert not missed
