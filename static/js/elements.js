// Element tables by mouse and keyboard, fields that depend on others, and the undo and redo keys.

const CELL = "tr[data-key] > [data-field]";

function openCell(cell) {
  const table = cell.closest(".element-table");
  // As in a spreadsheet, moving on saves what was typed.
  const typed = table.querySelector("form[data-typed]");
  if (typed) return typed.requestSubmit();
  const query = new URLSearchParams({ key: cell.parentElement.dataset.key, focus: cell.dataset.field || "id" });
  htmx.ajax("get", `${table.dataset.url}&${query}`, { source: table, target: table, swap: "outerHTML" });
}

function neighbour(cell, key) {
  const row = cell.parentElement;
  const rows = [...row.parentElement.querySelectorAll(":scope > [data-key]")];
  const forward = document.dir === "rtl" ? -1 : 1;
  const down = { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10 }[key];
  const across = { ArrowLeft: -forward, ArrowRight: forward }[key];
  if (down) return rows[Math.max(0, Math.min(rows.length - 1, rows.indexOf(row) + down))].cells[cell.cellIndex];
  return across ? row.cells[cell.cellIndex + across] : null;
}

document.addEventListener("input", ({ target }) => target.closest(".open-element form")?.setAttribute("data-typed", ""));

document.addEventListener("click", ({ target }) => {
  const cell = target.closest(CELL);
  if (cell) openCell(cell);
  const table = target.dataset.pickAll;
  if (table) for (const box of document.querySelectorAll(`[data-picks=${table}]`)) box.checked = target.checked;
});

document.addEventListener("keydown", (event) => {
  const { target, key } = event;
  if (target.matches(CELL) && !event.ctrlKey && !event.altKey && !event.metaKey) {
    const next = neighbour(target, key);
    if (next?.matches(CELL)) next.focus();
    else if (key === "Enter" || key === "F2") openCell(target);
    else if (key === " ") target.parentElement.querySelector("[data-picks]")?.click();
    else return;
    event.preventDefault();
  } else if (key === "Escape") {
    target.closest(".open-element")?.querySelector("[data-close]").click();
  } else if (key === "Enter" && target.matches(".open-element select")) {
    event.preventDefault();
    target.form.requestSubmit();
  } else if ((event.ctrlKey || event.metaKey) && !target.matches("input, textarea, select")) {
    // By position, so that they work on a Persian keyboard too.
    const step = { KeyZ: event.shiftKey ? "redo" : "undo", KeyY: "redo" }[event.code];
    document.querySelector(`[data-shortcut=${step}]`)?.click();
  }
});

function applies(form, holder) {
  return Object.entries(JSON.parse(holder?.dataset.when ?? "{}")).every(([name, wanted]) => {
    const control = form.elements[name];
    if (!control) return true;
    const element = control instanceof Element ? control : control[0];
    const value = control.type === "checkbox" ? (control.checked ? "True" : "False") : control.value;
    const matches = wanted.includes(value) || (value === "" && "varies" in element.dataset);
    return matches && applies(form, element);
  });
}

function showWhatApplies() {
  for (const holder of document.querySelectorAll("form [data-when]")) {
    holder.closest(".field").hidden = !applies(holder.closest("form"), holder);
  }
}

document.addEventListener("change", showWhatApplies);
new MutationObserver(showWhatApplies).observe(document.body, { childList: true, subtree: true });
showWhatApplies();

// With the focus itself, and once: any later, and the next key would overwrite what was typed meanwhile.
const selected = new WeakSet();
document.addEventListener("focusin", ({ target }) => {
  if (!target.matches(".open-element input[autofocus]") || selected.has(target)) return;
  selected.add(target);
  target.select();
});
