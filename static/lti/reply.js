// Sends a deep link's reply. The platform waits for it in its frame, so a window that was opened
// because that frame's cookies are blocked hands the form back to it.
const form = document.querySelector("form[data-reply]");

function waitingFrame() {
  try {
    return window.opener.document.getElementById("cookies-blocked");
  } catch {
    return null; // Nothing opened this window, or another site's page did.
  }
}

const frame = waitingFrame();
if (frame) {
  frame.dispatchEvent(new CustomEvent("reply", { detail: form.outerHTML }));
  window.close();
} else {
  form.requestSubmit();
}
