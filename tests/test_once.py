"""The `once` tag keeps what differs between viewers out of its cache."""

import pytest
from django.template import Context, Template, TemplateSyntaxError
from django.utils import translation


def test_the_body_sees_only_the_named_values():
    page = Template("{% once n=number %}{{ n }}{{ secret }}{% endonce %}")
    texts = [page.render(Context({"number": n, "secret": "x"})) for n in ("1", "<", "1")]
    assert texts == ["1", "&lt;", "1"]


def test_it_is_rendered_once_in_each_language():
    page = Template(
        '{% load i18n %}{% once calls=calls %}{{ calls.note }}{% translate "Help" %}{% endonce %}'
    )

    class Calls:
        count = 0

        def note(self):
            self.count += 1
            return ""

    calls, texts = Calls(), []
    for language in ("en", "uk", "en", "uk"):
        with translation.override(language):
            texts.append(page.render(Context({"calls": calls})))
    assert calls.count == 2 and texts[0] == texts[2] == "Help" != texts[1] == texts[3]


def test_a_value_needs_a_name():
    with pytest.raises(TemplateSyntaxError):
        Template("{% once task %}{% endonce %}")
