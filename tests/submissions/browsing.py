"""A sheet of any task, its right answers as fields, and a student's hands."""

from apps.tasks.registry import get_task
from tests import factories
from tests.submissions.lab import fields_of

LAPTOP, PHONE = {"width": 1280, "height": 800}, {"width": 360, "height": 740}


def sheet_of(group, task_id):
    return factories.make_assignment(group, task_id).works.order_by("pk").first().sheets.get()


def right_fields(sheet):
    solution = get_task(sheet.task.id).solve(sheet.inputs)
    answers = solution.answers()
    fields = fields_of({key: answers[key] for key in answers if not solution.steps[key].provided})
    return {name: "-" if text == "None" else text for name, text in fields.items()}


def paste(page, selector, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
    page.focus(selector)
    page.keyboard.press("Control+V")


def fill_all(page, fields):
    page.evaluate(
        """(fields) => {
          const { elements } = document.getElementById("answers");
          for (const [name, text] of Object.entries(fields)) {
            const found = elements.namedItem(name);
            found.value = text;
            (found.form ? found : found[0]).dispatchEvent(new Event("input", { bubbles: true }));
          }
        }""",
        fields,
    )


def check(page):
    """Waits for the figures too."""
    with page.expect_response("**/outcome/*"):
        page.keyboard.press("Control+Enter")
    page.wait_for_selector("#result")
