// Fetches the score card's list of attempts when it is opened. Failing that, its link stays.
export function fetchAttemptsWhenOpened(address) {
  document.addEventListener("toggle", async ({ target }) => {
    if (!target.matches(".attempts[open][data-put-off]")) return;
    const response = await fetch(`${address}?attempts`, { redirect: "error" }).catch(() => null);
    if (!response?.ok) return;
    const fetched = new DOMParser().parseFromString(await response.text(), "text/html");
    target.querySelector("ul").replaceWith(fetched.querySelector("ul"));
    delete target.dataset.putOff;
  }, { capture: true });
}
