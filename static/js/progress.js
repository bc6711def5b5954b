// Shows how far the server has come with a page, file or edit that takes more than a moment.

const box = document.getElementById("request-progress");
const [bar, note] = [box.querySelector("progress"), box.querySelector("[data-note]")];
const PATIENCE_MS = 1200, ROUND_MS = 700, LONGEST_UPLOAD_MS = 120_000;
let timer = null;

async function look(stillSendingUntil) {
  const state = await fetch(box.dataset.url).then((answer) => answer.json()).catch(() => ({}));
  box.hidden = !state.note;
  if (state.note) {
    note.textContent = state.note;
    if (state.percent === null) bar.removeAttribute("value");
    else bar.value = state.percent;
  }
  if (state.note || Date.now() < stillSendingUntil) watch(ROUND_MS, state.note ? 0 : stillSendingUntil);
}

function watch(delay = PATIENCE_MS, stillSendingUntil = 0) {
  clearTimeout(timer);
  timer = setTimeout(look, delay, stillSendingUntil);
}

document.addEventListener("submit", ({ target, defaultPrevented }) => {
  if (!defaultPrevented) watch(PATIENCE_MS, target.enctype === "multipart/form-data" ? Date.now() + LONGEST_UPLOAD_MS : 0);
});
document.addEventListener("click", ({ target, defaultPrevented }) => {
  if (!defaultPrevented && target.closest("a[href]:not([href^='#'])")) watch();
});
document.addEventListener("htmx:beforeSend", ({ detail: { xhr } }) => {
  watch();
  xhr.addEventListener("loadend", () => box.hidden && clearTimeout(timer));
});
