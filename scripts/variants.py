"""Tops a task's stored variants up with generated ones: `python -m scripts.variants TASK [COUNT]`.

They are stored rather than drawn anew, so that a number means the same data in every release.
"""

import json
import os
import sys

import django


def main(task_id: str, count: str = "30") -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "reliability_site.settings")
    django.setup()
    from apps.tasks.generator import generate
    from apps.tasks.registry import get_task

    task = get_task(task_id)
    path = task.variants_path
    variants = json.loads(path.read_text(encoding="utf-8")) if path.exists() else []
    seed = 0
    while len(variants) < int(count):
        inputs = generate(task, seed := seed + 1)
        if all(inputs != variant["inputs"] for variant in variants):
            variants.append({"number": len(variants) + 1, "inputs": inputs, "generated": True})
    lines = ",\n".join(json.dumps(variant, ensure_ascii=False) for variant in variants)
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"[\n{lines}\n]\n", encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
