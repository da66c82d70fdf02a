// Shows what the server makes of a list or a scheme while it is typed.
(() => {
  const PAUSE_MS = 250;
  const form = document.querySelector("[data-preview-url]");

  async function previewOf(field, text) {
    const csrfmiddlewaretoken = form.elements.csrfmiddlewaretoken.value;
    const body = new URLSearchParams({ field, text, csrfmiddlewaretoken });
    try {
      const response = await fetch(form.dataset.previewUrl, { method: "POST", body, redirect: "error" });
      return response.ok ? await response.text() : "";
    } catch {
      return ""; // Better no preview than that of an older text.
    }
  }

  for (const block of form.querySelectorAll("[data-previewed]")) {
    let timer;
    block.addEventListener("input", ({ target }) => {
      target.removeAttribute("aria-invalid");
      block.querySelector(".field .errorlist")?.remove();
      clearTimeout(timer);
      timer = setTimeout(async () => {
        const text = target.value;
        const html = await previewOf(block.dataset.previewed, text);
        if (text === target.value) block.querySelector(".preview").innerHTML = html;
      }, PAUSE_MS);
    });
  }

  form.addEventListener("input", ({ target }) => {
    const button = form.querySelector("[data-confirm-when-edited]");
    if (button && target.name !== "number") button.dataset.confirm = button.dataset.confirmWhenEdited;
  });
})();
