// Posts the reply that reply.js hands over. The frame does it itself, as the window then closes.
const card = document.getElementById("cookies-blocked");

card.addEventListener("reply", (event) => {
  card.innerHTML = event.detail;
  setTimeout(() => card.querySelector("form").submit());
});
