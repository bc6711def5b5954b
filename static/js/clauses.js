// On the pages of a project or a revision, a clause opens its page of the office's book.

const drawer = document.getElementById("book-drawer");
let opener = null;

function linkClauses() {
  for (const link of document.querySelectorAll("a[data-clause]:not([href])")) {
    const part = link.closest("[data-part]")?.dataset.part ?? "";
    link.href = `${drawer.dataset.address}?${new URLSearchParams({ clause: link.dataset.clause, part })}`;
  }
}

function open(event) {
  const link = event.target.closest("a[data-clause]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const beside = document.getElementById("book");
  htmx.ajax("get", link.href, { target: beside ?? drawer.lastElementChild, swap: "innerHTML" }).then(() => {
    if (beside) return beside.scrollIntoView({ block: "nearest" });
    opener = link;
    drawer.hidden = false;
    drawer.focus();
  });
}

if (drawer) {
  linkClauses();
  new MutationObserver(linkClauses).observe(document.body, { childList: true, subtree: true });
  document.addEventListener("click", open);
  drawer.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    drawer.hidden = true;
    opener?.focus();
  });
}
