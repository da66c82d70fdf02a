import pytest
from csp.utils import build_policy
from django.template import Context, Template
from playwright.sync_api import expect

from apps.figures.chart import Chart, Curve
from tests.figures.examples import CHARTS

PAGE = """{% load figures static %}<!doctype html><html lang="uk"><meta charset="utf-8">
<link rel="icon" href="data:,"><link rel="stylesheet" href="{% static 'figures/figures.css' %}">
{% for each in charts %}{% chart each %}{% endfor %}{% chart_scripts %}"""
LONG_LEGEND = [Curve(f"A curve with a long name, number {n}", [0, 1], [0, n]) for n in range(16)]
CROWDED = Chart("A legend taller than the plot", "x", "y", LONG_LEGEND)


@pytest.mark.django_db(transaction=True)
def test_every_kind_of_chart_is_drawn_on_a_phone_under_the_csp(page):
    html = Template(PAGE).render(Context({"charts": [*CHARTS, CROWDED]}))
    headers = {"Content-Type": "text/html", "Content-Security-Policy": build_policy()}
    page.route("**/charts/", lambda route: route.fulfill(body=html, headers=headers))
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto("/charts/")

    expect(page.locator(".chart-plot .legend")).to_have_count(len(CHARTS) + 1, timeout=30_000)
    histogram = page.locator(".chart-plot").nth(1)
    expect(histogram.locator(".ytick text").nth(1)).to_contain_text("0,2·10")
    expect(histogram.locator(".xtitle tspan").first).to_have_css("font-style", "italic")
    assert page.evaluate("() => document.documentElement.scrollWidth") == 360
