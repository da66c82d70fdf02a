"""Finds what a report should not say: `python -m tests.reports.wording TASK` lists it."""

import os
import re
import sys

FORM_WORDING = re.compile(
    r"\b\w+(?:айте|уйте|юйте|іть|ийте|жте|чте|ьте)\b(?<!навіть)(?<!містить)"
    r"|допускається похибка|зараховується|\b(?:ви|вас|вам|ваш\w*)\b"
    r"|\b(?:you|your|is accepted|are accepted|spreadsheet)\b|\?:|\? (?:\(|за формулою|by )|%\(",
    re.IGNORECASE,
)
IMPERATIVE = re.compile(
    r"(?:^|[.:] )(?:Find|Enter|Answer(?!:)|Give|Take|Use|Leave|Round|Choose|Write|Compare|Learn"
    r"|Calculate|Compute|Tabulate|Count|Type|Say|Study|Check|Estimate|Draw)\b"
)


def faults(task, number):
    """In the worked solution of that variant, in the active language."""
    from apps.reports.blocks import Grid, Legend, Paragraph, Picture
    from apps.reports.body import Body
    from apps.reports.chapter import ChapterWriter
    from apps.tasks.presentation.visible_values import VisibleValues

    body, visible = Body(), VisibleValues.key(task, task.variant(number).inputs)
    writer = ChapterWriter(body, visible, 1)
    writer.write()
    found = [f"unexplained {name} in {tex}" for name, tex in writer.glossary.unexplained.items()]
    found += [f"unknown name {name}" for name in writer.sentences.unknown]
    steps = visible.solution.steps.values()
    hints = [str(text) for step in steps for text in (step.note, step.recipe) if text]
    titles = [str(step.title) for step in steps]
    texts = [block.text for block in body.blocks if isinstance(block, Paragraph)]
    for text in texts:
        if any(text.startswith((f"{one}:", f"{one}.")) or text == one for one in titles):
            found.append(f"a title for a sentence: {text}")
    for block in body.blocks:
        if isinstance(block, Legend):
            texts += block.lines
        elif isinstance(block, Grid | Picture):
            texts.append(str(block.table.title if isinstance(block, Grid) else block.title))
    for text in texts:
        if FORM_WORDING.search(text) or IMPERATIVE.search(text) or any(h in text for h in hints):
            found.append(f"form wording: {text}")
    numbered = {key.partition(".")[2] for key in writer.sentences.numbers}
    return found + [
        f"step not printed: {step.key}"
        for step in visible.steps
        if step.key not in numbered | writer.calculations.worked
    ]


if __name__ == "__main__":
    import django
    from django.utils import translation

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "reliability_site.settings")
    django.setup()
    from apps.tasks.registry import get_task

    chosen = get_task(sys.argv[1])
    for language in ("uk", "en"):
        with translation.override(language):
            every = (fault for number in chosen.variants for fault in faults(chosen, number))
            print(*dict.fromkeys(every), sep="\n")
