// Opens the steps that a link points at, and selects on the load plan without losing its zoom.

function reveal() {
  const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  const section = target?.closest("details");
  if (!section) return;
  section.open = true;
  (target.matches(".worked-body") ? section : target).scrollIntoView({ block: "start" });
}

addEventListener("hashchange", reveal);
reveal();

document.addEventListener("click", ({ target }) => {
  if (target.closest("a")?.href === location.href) reveal();
  const sections = target.closest("[data-unfold]")?.closest("section").querySelectorAll("details") ?? [];
  for (const section of sections) section.open = true;
});

let latest;

async function select(address) {
  latest = address;
  const answer = await fetch(address);
  const page = new DOMParser().parseFromString(await answer.text(), "text/html");
  if (latest !== address) return;
  const fresh = page.querySelector("#load-plan .drawing");
  const shown = document.querySelector("#load-plan .drawing");
  shown.firstElementChild.replaceChildren(...fresh.firstElementChild.children);
  shown.querySelector(".legend")?.remove();
  shown.append(fresh.querySelector(".legend") ?? "");
  const selection = page.getElementById("selection");
  document.getElementById("selection").replaceWith(selection);
  htmx.process(selection);
  selection.focus({ preventScroll: true });
  history.replaceState(history.state, "", address);
}

document.addEventListener("click", (event) => {
  const address = event.target.closest("[data-selects] a, a[data-selects]")?.getAttribute("href");
  if (!address || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (new URL(address, location).pathname !== location.pathname) return;
  event.preventDefault();
  // Whatever went wrong, the whole page shows it.
  select(address).catch(() => location.assign(address));
});
