"""A report's charts made the usual way: by Plotly's `to_image`, through Kaleido and Chromium."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import NamedTemporaryFile
from unittest.mock import patch

import kaleido
import plotly.io

from apps.figures.chart import Chart
from apps.figures.plotly import plotly_figure
from apps.reports.body import PICTURES

# In pixels: about the room that the report's own charts take.
WIDTH, HEIGHT = 624, 340


def _chart_svg(chart: Chart) -> str:
    image = plotly.io.to_image(plotly_figure(chart), format="svg", width=WIDTH, height=HEIGHT)
    size = f'width="{WIDTH * 0.75}pt" height="{HEIGHT * 0.75}pt" aria-label="Chart"'
    return image.decode().replace(f'width="{WIDTH}" height="{HEIGHT}"', size, 1)


@contextmanager
def charts_by_kaleido() -> Iterator[None]:
    """Meanwhile, that is how every report gets its charts."""
    # Plotly does not pass `mathjax = False` on, and Kaleido would then download MathJax.
    with (
        NamedTemporaryFile(suffix=".js") as empty_script,
        patch.object(plotly.io.defaults, "mathjax", empty_script.name),
        patch.dict(PICTURES, {Chart: (_chart_svg, PICTURES[Chart][1])}),
    ):
        yield


@contextmanager
def browser_kept_open() -> Iterator[None]:
    """Otherwise each call of `to_image` starts a browser of its own."""
    kaleido.start_sync_server(mathjax=False)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "The kopts argument is ignored")
            plotly.io.to_image({"data": [{"y": [1, 2]}]}, format="svg")  # Waits for the browser.
            yield
    finally:
        kaleido.stop_sync_server()
