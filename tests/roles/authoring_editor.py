from io import BytesIO

from PIL import Image

from apps.authoring.texts.pictures import picture_from
from tests.authoring.factories import make_own_task, spares
from tests.roles.table import INSTRUCTOR, Route


def draft(*key):
    def arguments(get_fixture):
        Image.new("RGB", (4, 4)).save(file := BytesIO(), "PNG")
        definition = spares(
            charts=[{"key": "plot", "series": [{"y": "demand"}]}],
            pictures={"scheme": picture_from(BytesIO(file.getvalue()))},
        )
        return [make_own_task(get_fixture("owner"), definition).pk, *key]

    return arguments


ROUTES = {
    "authoring:edit": Route(INSTRUCTOR, draft()),
    "authoring:new_step": Route(INSTRUCTOR, draft()),
    "authoring:step": Route(INSTRUCTOR, draft("demand")),
    "authoring:inputs": Route(INSTRUCTOR, draft()),
    "authoring:new_input": Route(INSTRUCTOR, draft()),
    "authoring:input": Route(INSTRUCTOR, draft("units")),
    "authoring:new_chart": Route(INSTRUCTOR, draft()),
    "authoring:chart": Route(INSTRUCTOR, draft("plot")),
    "authoring:conditions": Route(INSTRUCTOR, draft()),
    "authoring:table": Route(INSTRUCTOR, draft()),
    "authoring:table_template": Route(INSTRUCTOR, draft()),
    "authoring:texts": Route(INSTRUCTOR, draft()),
    "authoring:draft_picture": Route(INSTRUCTOR, draft("scheme")),
}
