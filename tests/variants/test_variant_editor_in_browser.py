from django.urls import reverse

from tests import factories

PASTE = """async (input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    input.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
    while (document.querySelector("[aria-busy]")) await new Promise(requestAnimationFrame);
}"""
SAME_TABLE = (
    "1,1E-05\t10\r\n2E-05\t20\r\n3E-05\t30\r\n",
    "№\tλ\tr\n1\t1,1E-05\t10\n2\t2E-05\t20\n3\t3E-05\t30",
    "λ\t1,1E-05\t2E-05\t3E-05\nr\t10\t20\t30\n",
)


def test_pasting_and_changing_rows(page, act_as, owner, variant):
    act_as(owner)
    cells = page.locator("[data-table-editor] input")
    for text in SAME_TABLE:
        page.goto(reverse("variants:new", args=[variant.part_id]))
        cells.first.evaluate(PASTE, text)
        pasted = [cell.input_value() for cell in cells.all()]
        assert pasted == ["1,1E-05", "10", "2E-05", "20", "3E-05", "30"]

    cells.first.evaluate(PASTE, "5\t6\t7\n5\t6\t7\n5\t6\t7")
    assert "Нічого не вставлено" in page.inner_text("[data-paste-problem]")

    page.locator("[data-remove-row]").nth(1).click()
    page.click("[data-add-row]")
    page.keyboard.type("4e-5")
    page.keyboard.press("Tab")
    page.keyboard.type("40")
    page.keyboard.press("Enter")
    page.fill("[name=input-time]", "100")
    page.fill("[name=input-allowed_risk]", "5")
    page.click("main button.primary")
    page.wait_for_url(lambda url: "/new/" not in url)
    inputs = variant.part.variants.get(number=26).inputs
    assert (inputs["rates"], inputs["risks"]) == ([1.1e-5, 3e-5, 4e-5], [10, 30, 40])


def test_a_scaled_paste_replaces_the_rows_and_can_be_changed(page, act_as, owner, variant):
    act_as(owner)
    page.goto(reverse("variants:edit", args=[variant.pk]))
    cells = page.locator("[data-table-editor] tbody input")

    def shown():
        page.wait_for_selector("[aria-busy]", state="detached")
        return [cell.input_value() for cell in cells.all()]

    before = shown()
    cells.first.evaluate(PASTE, "λ·10⁵\t2,3\t0,7\nr\t10\t20")
    assert shown() == ["0,000023", "10", "0,000007", "20"]
    page.get_by_label("λ·10⁵").select_option("1")
    assert shown() == ["2,3", "10", "0,7", "20"]
    page.click("[data-undo-paste]")
    assert shown() == before


def test_a_scheme_a_law_and_intervals(page, act_as, owner, group):
    part = factories.make_assignment(group, "idle-intervals").parts.get()
    act_as(owner)
    page.goto(reverse("variants:new", args=[part.pk]))
    page.fill("[name=input-scheme]", "(1|2)&3")
    page.wait_for_selector(".preview svg")
    page.select_option("[name=input-law]", "weibull")
    assert page.locator(".law input:visible").count() == 2
    page.get_by_role("textbox", name="Форма α").fill("1,5")
    page.get_by_role("textbox", name="Масштаб β").fill("200")
    page.fill("[name=input-period]", "10")
    page.locator("[name=input-intervals]").first.evaluate(PASTE, "[3, 9]\t[6,10]\t[0,5; 3]")
    page.click("main button.primary")
    page.wait_for_url(lambda url: "/new/" not in url)
    inputs = part.variants.last().inputs
    assert inputs["law"] == {"law": "weibull", "shape": 1.5, "scale": 200}
    assert inputs["intervals"] == [[3, 9], [6, 10], [0.5, 3]]
