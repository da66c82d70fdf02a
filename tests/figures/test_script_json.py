import json

from apps.figures.templatetags.figures import script_json


def test_no_text_can_leave_the_script_element():
    figure = {"name": "</script><!-- λ & \\u003c", "y": [1e-300, None, 0.1]}
    text = script_json(figure)
    assert json.loads(text) == figure
    assert not set("<>&") & set(text)
