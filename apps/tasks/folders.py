"""Where a task's files are: in apps/catalog/<course>/<task>/."""

from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CATALOG = ROOT / "apps" / "catalog"


@dataclass(frozen=True)
class TaskFiles:
    steps: Path
    variants: Path
    locale: Path
    example: Path
    sources: tuple[Path, ...]
    """The modules that may hold its texts."""

    @cached_property
    def module(self) -> str:
        return ".".join(self.steps.relative_to(ROOT).with_suffix("").parts)


def files_of(course: str, task_id: str) -> TaskFiles:
    name = task_id.replace("-", "_")
    folder = CATALOG / course.replace("-", "_") / name
    if folder.with_suffix(".py").exists():
        return _spread_out(folder.parent, name)
    sources = tuple(path for path in sorted(folder.glob("*.py")) if path.name != "tests.py")
    return TaskFiles(
        folder / "steps.py",
        folder / "variants.json",
        folder / "locale",
        folder / "example.json",
        sources,
    )


def _spread_out(course: Path, name: str) -> TaskFiles:
    """The layout of release 0.1.0, in which other people's tasks may still be."""
    return TaskFiles(
        course / f"{name}.py",
        course / "variants" / f"{name}.json",
        ROOT / "locale" / name,
        ROOT / "tests" / "catalog" / "data" / f"{name.replace('_', '-')}.json",
        tuple(sorted([course / f"{name}.py", *course.glob(f"*/{name}.py")])),
    )


@cache
def task_files() -> dict[str, TaskFiles]:
    """By the task's id. A task is found once it has both steps and texts."""
    names = [(path.parents[1].name, path.parent.name) for path in CATALOG.glob("*/*/texts.py")]
    names += [(path.parents[1].name, path.stem) for path in CATALOG.glob("*/texts/[a-z]*.py")]
    found = {name.replace("_", "-"): files_of(course, name) for course, name in sorted(names)}
    return {task_id: files for task_id, files in found.items() if files.steps.exists()}
