// The platform closes its frame on this message, so it waits until the page has been read.
const platform = window.opener ?? window.parent;
const button = document.querySelector("[data-close-registration]");

button.hidden = platform === window;
button.addEventListener("click", () => {
  platform.postMessage({ subject: "org.imsglobal.lti.close" }, "*");
});
