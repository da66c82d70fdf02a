import polib

from apps.tasks.folders import ROOT
from scripts.translations import catalogue_path, sources


def test_its_ukrainian_words_are_those_of_the_site():
    paths = [path for path in map(catalogue_path, sources()) if path.exists()]
    translated = {(entry.msgid, entry.msgstr) for path in paths for entry in polib.pofile(path)}
    lines = (ROOT / "docs" / "glossary.md").read_text(encoding="utf-8").splitlines()
    words = {tuple(line[2:].split(" | ")[:2]) for line in lines if line.startswith("| ")}
    assert words - translated == {("English", "Українською")}
