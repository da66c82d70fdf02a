import re
import sys

import pytest

from apps.figures.formulas import rich_text
from apps.reports.html import printing
from apps.reports.pdf import RendererMissing, render_pdf
from tests.reports.examples import pages_of, poppler


def test_the_renderer_fetches_nothing(tmp_path):
    picture = tmp_path / "picture.svg"
    picture.write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="99" height="30">'
        '<text y="20">Fetched</text></svg>'
    )
    assert pages_of(render_pdf(f'<p>Kept</p><img src="{picture.as_uri()}">')) == ["Kept"]


def test_marks_and_units_stay_on_their_lines_at_any_width():
    text = rich_text(r"Маємо ($\frac{a}{b}$); далі $P_c$; час – 25 год, потік 7 1/год і кінець.")
    html = "".join(f'<p style="width: {width}pt">{text}</p>' for width in range(70, 330, 4))
    lines = poppler(render_pdf(html), "pdftotext", "-raw", "-", "-").splitlines()
    assert sum("1/год" in line for line in lines) == 65
    assert not [line for line in lines if re.match(r"[;,.)–]|год|1/год", line) or line[-1:] == "("]


def test_a_missing_pango_is_named(monkeypatch, tmp_path, capsys):
    (tmp_path / "weasyprint.py").write_text("print('Advice'); raise OSError('cannot load')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)
    printing._weasyprint.cache_clear()
    with pytest.raises(RendererMissing, match="Pango.*apt-get install libpango"):
        render_pdf("<p>Text</p>")
    assert capsys.readouterr().out == ""
