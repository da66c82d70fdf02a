// Keeps the place in the queue current, and shows the page anew when the wait is over.
const place = document.getElementById("place");
const bar = document.querySelector("progress");
let pause = Number(place.dataset.pause);

async function refresh() {
  const response = await fetch(location.href, { headers: { Accept: "application/json" } });
  if (response.status >= 500) throw new Error(response.statusText);
  const news = response.ok && !response.redirected ? await response.json() : {};
  if (!news.waiting) return location.reload();
  pause = news.pause;
  bar.value = bar.max - 1 - news.place;
  // A screen reader speaks at every replacement.
  if (place.textContent !== news.status) place.textContent = news.status;
}

async function watch() {
  document.getElementById("offline").hidden = await refresh().then(() => true, () => false);
  setTimeout(watch, pause * 1000);
}

setTimeout(watch, pause * 1000);
