// Sends the form as it stands, unsaved, and shows what the server makes of its boxes.
const PAUSE_MS = 300;

export function showPreviews(form) {
  let timer;
  let latest = 0;

  async function refresh() {
    const turn = ++latest;
    const boxes = [...form.querySelectorAll("[data-live]")];
    // A box that the server has just refused already has its message.
    const wanted = boxes.filter((box) => box.value.trim() && !box.hasAttribute("aria-invalid"));
    const body = new URLSearchParams([...new FormData(form)].filter(([, value]) => typeof value === "string"));
    body.set("preview", wanted.map((box) => box.name).join(" "));
    let previews = {}; // Better none than those of an older text.
    try {
      const response = await fetch(location.pathname, { method: "POST", body, redirect: "error" });
      if (response.ok) previews = await response.json();
    } catch {
      // Offline: the boxes still work.
    }
    if (turn !== latest) return;
    for (const place of form.querySelectorAll("[data-preview]")) {
      const html = previews[place.dataset.preview] ?? "";
      if (place.shown !== html) place.innerHTML = place.shown = html;
    }
    window.loadCharts?.();
  }

  form.addEventListener("input", ({ target }) => {
    if (!target.name) return;
    target.removeAttribute("aria-invalid");
    target.closest(".field")?.querySelector(":scope > .errorlist")?.remove();
    clearTimeout(timer);
    timer = setTimeout(refresh, PAUSE_MS);
  });
  refresh();
}
