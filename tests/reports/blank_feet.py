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
