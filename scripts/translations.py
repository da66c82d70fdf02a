"""Keeps the Ukrainian catalogues in step with the source: `python -m scripts.translations [AREA…]`.

Each app has a catalogue of its own under locale/, and each task has one in its folder.
The compiled files are committed: the site then runs without gettext.
"""

import ast
import json
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import django
import polib
from django.conf import settings
from django.utils.translation.template import templatize

from apps.figures.tex import TRANSLATED
from apps.tasks.folders import ROOT, task_files

TASKS = {task_id.replace("-", "_"): files for task_id, files in task_files().items()}
HEADER = {
    "Project-Id-Version": "Reliability Lab",
    "Language": "uk",
    "MIME-Version": "1.0",
    "Content-Type": "text/plain; charset=UTF-8",
    "Content-Transfer-Encoding": "8bit",
    "Plural-Forms": "nplurals=4; plural=(n % 1 == 0 && n % 10 == 1 && n % 100 != 11 ? 0 : "
    "n % 1 == 0 && n % 10 >= 2 && n % 10 <= 4 && (n % 100 < 12 || n % 100 > 14) ? 1 : "
    "n % 1 == 0 && (n % 10 ==0 || (n % 10 >=5 && n % 10 <=9) || "
    "(n % 100 >=11 && n % 100 <=14 )) ? 2: 3);",
}
KEYWORDS = [
    "gettext_noop",
    "gettext_lazy",
    "ngettext_lazy:1,2",
    "pgettext:1c,2",
    "pgettext_lazy:1c,2",
    "npgettext:1c,2,3",
    "npgettext_lazy:1c,2,3",
]


def sources() -> dict[str, list[Path]]:
    """The files of each area: a task, an app, or `site` for the rest."""
    areas = defaultdict(list, site=sorted(ROOT.glob("reliability_site/**/*.py")))
    for name, files in TASKS.items():
        areas[name] = [*files.sources, *filter(Path.exists, [files.variants])]
    taken = {path for paths in areas.values() for path in paths}
    apps = {path.parent.name for path in ROOT.glob("apps/*/__init__.py")}
    for path in sorted({*ROOT.glob("apps/**/*.py"), *ROOT.glob("templates/**/*.*")} - taken):
        parts = path.relative_to(ROOT).parts
        if "migrations" not in parts and path.name != "tests.py":
            areas[parts[1] if parts[1] in apps else "site"].append(path)
    return dict(areas)


def _interpolated(source: str) -> str:
    """The expressions inside f-strings, which xgettext does not look into."""
    nodes = ast.walk(ast.parse(source))
    return "".join(f"\n{ast.unparse(n.value)}" for n in nodes if isinstance(n, ast.FormattedValue))


def as_python(path: Path) -> str:
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".py":
        unescaped = text.replace("]{{", "]{")  # An f-string doubles its braces.
        subscripts = [] if path.name == "tex.py" else TRANSLATED.findall(unescaped)
        text += _interpolated(text)
        return text + "".join(f"\npgettext('subscript: {m}', {s!r})" for m, s in subscripts)
    if path.suffix == ".json":
        return "\n".join(f"_({v['note']!r})" for v in json.loads(text) if "note" in v)
    if not settings.configured:
        settings.configure()
        django.setup()
    return templatize(text, origin=str(path))


def extract(paths: list[Path]) -> polib.POFile:
    with tempfile.TemporaryDirectory() as folder:
        copies = [Path(folder, f"{index}.py") for index in range(len(paths))]
        for copy, path in zip(copies, paths, strict=True):
            copy.write_text(as_python(path), encoding="utf-8")
        options = ["--language=Python", "--from-code=UTF-8", "--no-location", "--output=-"]
        keywords = [f"--keyword={keyword}" for keyword in KEYWORDS]
        command = ["xgettext", *options, *keywords, *map(str, copies)]
        found = subprocess.run(command, check=True, capture_output=True, encoding="utf-8")
    return polib.pofile(found.stdout) if found.stdout else polib.POFile()


def catalogue_path(area: str) -> Path:
    folder = TASKS[area].locale if area in TASKS else ROOT / "locale" / area
    return folder / "uk" / "LC_MESSAGES" / "django.po"


def known_translations() -> dict[str, polib.POEntry]:
    paths = {*ROOT.glob("locale/*/uk/LC_MESSAGES/django.po"), *map(catalogue_path, TASKS)}
    return {
        entry.msgid_with_context: entry
        for path in sorted(filter(Path.exists, paths))
        for entry in polib.pofile(path).translated_entries()
    }


def updated_catalogue(
    area: str, paths: list[Path], known: dict[str, polib.POEntry]
) -> polib.POFile:
    """Today's texts of an area. One that another area has already translated is reused."""
    if catalogue_path(area).exists():
        own = polib.pofile(catalogue_path(area)).translated_entries()
        known = known | {entry.msgid_with_context: entry for entry in own}
    catalogue = polib.POFile(wrapwidth=0)
    catalogue.metadata = HEADER
    for entry in extract(paths):
        entry.flags = []
        if entry.msgid_plural:
            entry.msgstr_plural = dict.fromkeys(range(4), "")
        if earlier := known.get(entry.msgid_with_context):
            entry.msgstr, entry.msgstr_plural = earlier.msgstr, earlier.msgstr_plural
        catalogue.append(entry)
    return catalogue


def save(area: str, catalogue: polib.POFile) -> None:
    path = catalogue_path(area)
    path.parent.mkdir(parents=True, exist_ok=True)
    catalogue.save(str(path))
    catalogue.save_as_mofile(str(path.with_suffix(".mo")))


def main(chosen: list[str]) -> int:
    areas, chosen = sources(), [name.replace("-", "_") for name in chosen]
    if unknown := set(chosen) - set(areas):
        print(f"No such area: {', '.join(sorted(unknown))}. Areas: {', '.join(sorted(areas))}")
        return 2
    # Read before anything is saved, so that a text keeps its translation when it moves.
    known, missing = known_translations(), 0
    for area in chosen or areas:
        catalogue = updated_catalogue(area, areas[area], known)
        if catalogue or catalogue_path(area).exists():
            save(area, catalogue)
        if untranslated := len(catalogue.untranslated_entries()):
            print(f"{catalogue_path(area).relative_to(ROOT)}: {untranslated} to translate")
            missing += untranslated
    return 1 if missing else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
