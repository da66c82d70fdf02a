from django.conf import settings
from plotly.offline import get_plotlyjs_version

VENDORED = settings.BASE_DIR / "static/vendor/plotly"


def test_the_browser_gets_the_plotly_that_definitions_are_made_for():
    version = get_plotlyjs_version()
    assert f" v{version}\n" in (VENDORED / "plotly-basic.min.js").read_text("utf-8")[:100]
    assert (VENDORED / "VERSION").read_text("utf-8").startswith(f"plotly.js {version}:")
