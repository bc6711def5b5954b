// On the pages of a project or a revision, a clause opens its page of the office's book.

const drawer = document.getElementById("book-drawer");
const beside = document.getElementById("book");
let opener = beside && document.querySelector("a[data-clause]");

function linkClauses() {
  for (const link of document.querySelectorAll("a[data-clause]:not([href])")) {
    const part = link.closest("[data-part]")?.dataset.part ?? "";
    link.href = `${drawer.dataset.address}?${new URLSearchParams({ clause: link.dataset.clause, part })}`;
  }
}

function turnTo(link, pane) {
  opener = link;
  return htmx.ajax("get", link.href, { target: pane, swap: "innerHTML" });
}

async function open(event) {
  const link = event.target.closest("a[data-clause]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  await turnTo(link, beside ?? drawer.lastElementChild);
  if (!beside) {
    drawer.hidden = false;
    drawer.focus();
  }
  (beside ?? link).scrollIntoView({ block: "nearest" });
}

// On the checklist, the book follows the box that is being filled.
function follow({ target }) {
  const link = target.matches("input") && target.closest("[data-part]")?.querySelector("a[data-clause]");
  if (link && link !== opener) turnTo(link, beside);
}

if (drawer) {
  linkClauses();
  new MutationObserver(linkClauses).observe(document.body, { childList: true, subtree: true });
  document.addEventListener("click", open);
  if (beside) document.addEventListener("focusin", follow);
  drawer.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    drawer.hidden = true;
    opener?.focus();
  });
}
