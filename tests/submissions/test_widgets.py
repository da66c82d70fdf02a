from html.parser import HTMLParser

import pytest
from django.utils import translation

from apps.marking.marker import mark
from apps.marking.results import Verdict
from apps.submissions import widgets
from apps.submissions.form_fields import answer_names, typed_in
from apps.submissions.sheet_page import Block, section_views
from apps.tasks.presentation.visible_values import VisibleValues
from apps.tasks.registry import all_tasks

MARKUP = "\"'><script>&amp;"


def tags_in(html):
    tags, parser = [], HTMLParser()
    parser.handle_starttag = lambda name, attributes: tags.append((name, dict(attributes)))
    parser.feed(html)
    return tags


@pytest.mark.parametrize("task", all_tasks(), ids=lambda task: task.id)
def test_typed_markup_stays_text_in_every_field(task):
    inputs = task.variant(1).inputs
    key = VisibleValues.key(task, inputs)
    names = [name for name in answer_names(key) if not name.endswith(".paste")]
    typed = typed_in(key, dict.fromkeys(names, MARKUP))
    result = mark(key.solution, typed)
    sections = section_views(VisibleValues.own(task, inputs, typed, result), typed, result)
    for view in (view for section in sections for view in section.steps if view.entry):
        rows = view.layout and widgets.answer_rows(Block([view]), True)
        tags = tags_in(rows or widgets.answer_box(view, True))
        shown = [one["value"] for name, one in tags if name == "input" or "selected" in one]
        marked = [one["data-marked"] for _name, one in tags if "data-field" in one]
        assert shown == marked == [MARKUP] * len(view.fields)
        assert "script" not in dict(tags)


def test_a_piece_rendered_once_follows_each_viewers_language():
    for language, word in [("en", "Too few digits"), ("uk", "Замало"), ("en", "Too few digits")]:
        with translation.override(language):
            assert word in widgets.verdict_html(Verdict.COARSE)
