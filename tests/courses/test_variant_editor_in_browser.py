from django.urls import reverse

PASTE = """(input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    input.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
}"""
SAME_TABLE = (
    "1,1E-05\t10\r\n2E-05\t20\r\n3E-05\t30\r\n",
    "№\tλ\tr\n1\t1,1E-05\t10\n2\t2E-05\t20\n3\t3E-05\t30",
    "λ\t1,1E-05\t2E-05\t3E-05\nr\t10\t20\t30\n",
)


def test_pasting_and_changing_rows(page, sign_in, owner, variant):
    sign_in(owner)
    cells = page.locator("[data-table-editor] input")
    for text in SAME_TABLE:
        page.goto(reverse("courses:new_variant", args=[variant.part_id]))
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
