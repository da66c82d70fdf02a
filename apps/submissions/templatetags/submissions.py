from django import template

from apps.marking.results import Verdict
from apps.submissions import progress, widgets
from apps.submissions.fragments import fragment
from apps.submissions.stated_rules import percent, stated_rules

register = template.Library()

_SIGNS = {
    Verdict.PROVIDED: "=",
    Verdict.RIGHT: "✓",
    Verdict.FOLLOWS: "↑",
    Verdict.COARSE: "≈",
    Verdict.EMPTY: "–",
    Verdict.WRONG: "✕",
    Verdict.UNREADABLE: "?",
}

register.filter("points", progress.points)
register.filter("state", progress.state)
register.filter("next_action", progress.next_action)
register.filter(percent)
register.filter(stated_rules)
register.filter("tally", progress.tally)
register.filter("recipe", widgets.recipe_html)
register.simple_tag(widgets.answer_rows)
register.simple_tag(widgets.form_step)
register.simple_tag(widgets.grid_head)
register.simple_tag(fragment)
register.simple_tag(widgets.verdict_html, name="verdict")


@register.filter
def sign(verdict: Verdict) -> str:
    return _SIGNS[verdict]
