"""Keeps a release's exported variants: `python -m tests.durability.variant_files VERSION`."""

import sys
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

KEPT_VARIANTS = 4


def archive_of(version):
    return Path(__file__).with_name("releases") / f"{version}-variant-files.zip"


def main(version):
    # By their first names, so that it runs in every release.
    from apps.catalog.registry import get_task, task_ids
    from apps.variants.exporting import write_set
    from django.utils import translation

    import scripts.benchmarks  # noqa: F401  Sets Django up.
    from apps.courses.models import Part, Variant

    with ZipFile(archive_of(version), "x", ZIP_DEFLATED) as archive:
        for task in map(get_task, task_ids()):
            printed, part = list(task.variants.items())[:KEPT_VARIANTS], Part(task_id=task.id)
            variants = [Variant(part=part, number=n, inputs=dict(one.inputs)) for n, one in printed]
            for language in ("uk", "en"):
                with translation.override(language):
                    archive.writestr(f"{task.id}.{language}.xlsx", write_set(task, variants))


if __name__ == "__main__":
    main(sys.argv[1])
