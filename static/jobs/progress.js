// Keeps a job's progress current by reading its page again, and shows the page anew at the end.
const PAUSE_MS = 1500;
const job = document.getElementById("job");

async function refresh() {
  const response = await fetch(location.href);
  if (response.status >= 500) throw new Error(response.statusText);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const fresh = page.getElementById("job");
  if (!fresh) return location.reload();
  const [bar, freshBar] = [job, fresh].map((one) => one.querySelector("progress"));
  Object.assign(bar, { max: freshBar.max, value: freshBar.value });
  const [status, freshStatus] = [job, fresh].map((one) => one.querySelector("[role=status]"));
  // A screen reader speaks at every replacement.
  if (status.textContent !== freshStatus.textContent) status.replaceChildren(...freshStatus.childNodes);
}

async function watch() {
  job.querySelector("[data-offline]").hidden = await refresh().then(() => true, () => false);
  setTimeout(watch, PAUSE_MS);
}

setTimeout(watch, PAUSE_MS);
