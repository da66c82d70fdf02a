"""Definitions with every kind of text, a picture, charts and measurements."""

import secrets
from io import BytesIO

from PIL import Image, ImageDraw

from apps.authoring.definition import Definition
from apps.authoring.models import TaskVersion
from apps.authoring.texts.pictures import picture_from
from apps.courses.models import Sheet
from tests.authoring.factories import make_own_task
from tests.factories import make_assignment


def drawing():
    image = Image.new("RGB", (480, 160), "white")
    ImageDraw.Draw(image).ellipse((20, 20, 460, 140), outline="navy", width=5)
    image.save(file := BytesIO(), "PNG")
    return picture_from(BytesIO(file.getvalue()))


def wear(text=None):
    """Wear is 30 less each measured thickness. With a `text`, that stands in every text's place."""

    def words(usual):
        return {"uk": text or usual}

    def passage(usual):
        return {"uk": f"{text or usual}\n\n![{text or 'Профіль колеса'}](wheel)"}

    def named(key, title, symbol, unit="мм", **more):
        texts = {"title": words(title), "symbol": text or symbol, "unit": words(unit)}
        return {"key": key, **texts, **more}

    measured = {"kind": "measured", "low": 20, "high": 30.5}
    runs = {"kind": "range", "low": 40, "high": 90, "step": 1}
    column = {"shape": [3], "table": words("Знос гребенів"), "note": words("Для кожного колеса.")}
    mistake = {"key": "upside", "formula": "run/mean", "label": words("Навпаки"), "hint": words("")}
    options = [{"value": 1, "label": words("обточити")}, {"value": 2, "label": {"uk": "лишити"}}]
    series = [{"name": words("Знос"), "y": "worn"}, {"name": words("Товщина"), "y": "thick"}]
    labels = {"title": words("Знос коліс"), "x_label": words("Колесо"), "y_label": words("мм")}
    data = {
        "texts": {
            "title": words("Знос гребенів коліс"),
            "aim": words("Оцінити ресурс колісної пари."),
            "statement": passage("Виміряйте товщину $h$ гребенів трьох коліс."),
            "theory": passage(r"Знос зростає з пробігом: $$z = v L$$"),
            "procedure": words("1. Виміряйте.\n2. Обчисліть."),
            "questions": words("Від чого залежить знос?"),
            "conclusions": words("Оцініть ресурс."),
            "summary": passage("Середній знос дорівнює {mean}, тобто понад 5% допуску."),
        },
        "inputs": [
            named("thick", "Товщина гребеня", "h", value=[29.1, 28.3, 27.7], source=measured),
            named("run", "Пробіг", "L", "тис. км", value=50, source=runs),
        ],
        "steps": [
            named("worn", "Знос", "z", formula="30-thick", **column),
            named("square", "Квадрат зносу", "q", "мм²", formula="worn^2", **column),
            named("mean", "Середнє", "z_с", formula="AVERAGE(worn)", lead=words("Усереднимо")),
            named("speed", "Швидкість зносу", "v", formula="mean/run", mistakes=[mistake]),
            named("life", "Ресурс", "R", "тис. км", formula="5/speed", role="provided"),
            named("half", "Пробіг до огляду", "L_о", "тис. км", formula="run/4"),
            named("act", "Рішення", "", formula="IF(mean>2,1,2)", kind="choice", options=options),
        ],
        "charts": [
            {"key": kind, "kind": kind, "series": series, **labels}
            for kind in ("line", "column", "scatter")
        ],
        "sections": [
            {"title": words("Знос"), "items": ["worn", "square", "line", "column", "scatter"]},
            {
                "title": words("Ресурс"),
                "items": ["mean", "speed"],
                "prose": words("Пробіг: {run}."),
            },
        ],
        "pictures": {"wheel": drawing()},
    }
    return Definition.model_validate(data)


def stored(author, definition):
    """The id of its first version. Each variant has the definition's own values."""
    inputs = {one.key: one.value for one in definition.inputs}
    return TaskVersion.objects.create(
        own_task=make_own_task(author, definition),
        task_id=f"own-{secrets.token_hex(5)}-1",
        number=1,
        revision=1,
        definition=definition.model_dump(mode="json"),
        variants={str(number): inputs for number in (1, 2)},
    ).task_id


def sheet_of(student, group, definition, **settings):
    task_id = stored(group.course.instructors.first(), definition)
    assignment = make_assignment(group, task_id, **settings)
    return Sheet.objects.get(work__assignment=assignment, work__enrolment__student=student)
