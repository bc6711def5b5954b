// Under a quantity field, shows how the server reads what is typed. A plain number needs no comment.

const PLAIN_NUMBER = /^\s*-?\d*\.?\d*\s*$/;
const PAUSE_MS = 250;
const timers = new WeakMap();

async function explain(input) {
  const text = input.value;
  let answer = { understood: "", refused: false };
  if (!PLAIN_NUMBER.test(text)) {
    // With no answer the hint stays empty; the form itself is still checked when it is sent.
    const url = `${input.dataset.understand}&text=${encodeURIComponent(text)}`;
    answer = await fetch(url).then((response) => response.json()).catch(() => answer);
  }
  if (input.value !== text) return;
  const hint = input.parentElement.nextElementSibling;
  hint.textContent = answer.understood;
  hint.dir = answer.refused ? document.dir : "ltr";
  hint.classList.toggle("refused", answer.refused);
}

document.addEventListener("input", ({ target }) => {
  if (!target.dataset.understand) return;
  clearTimeout(timers.get(target));
  timers.set(target, setTimeout(explain, PAUSE_MS, target));
});

htmx.onLoad((element) => element.querySelectorAll?.("[data-understand]:not([aria-invalid])").forEach(explain));
