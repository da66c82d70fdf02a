"""How much of each printed page is left empty."""

import re
import subprocess

TOP, BOTTOM = (mm * 72 / 25.4 for mm in (20, 297 - 20))


def blank_feet(pdf):
    """Shares of the text area's height. Every figure ends in its caption, so words suffice."""
    command = ["pdftotext", "-bbox", "-", "-"]
    boxes = subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode()
    feet = []
    for page in boxes.split("<page ")[1:]:
        ends = [y for y in map(float, re.findall(r'yMax="([\d.]+)"', page)) if y < BOTTOM + 5]
        feet.append(max(BOTTOM - max(ends, default=TOP), 0) / (BOTTOM - TOP))
    return feet


def main():
    """`python -m tests.reports.blank_feet` measures every stored variant's worked solution."""
    from django.utils import translation

    from scripts.benchmarks.report_speed import get_task, report_pdf, solution_of, task_ids

    translation.activate("uk")
    found = []
    for task_id in task_ids():
        for variant in get_task(task_id).variants:
            _title, *feet, _last = blank_feet(report_pdf(solution_of(task_id, variant)))
            found += [(foot, task_id, variant, page) for page, foot in enumerate(feet, start=2)]
    print(f"{len(found)} pages; on average {sum(one[0] for one in found) / len(found):.1%} blank")
    for foot, task_id, variant, page in sorted(found, reverse=True):
        if foot > 0.2:
            print(f"{foot:.0%} of page {page}: {task_id}, variant {variant}")


if __name__ == "__main__":
    main()
