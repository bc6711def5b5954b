// Opens the steps that a link points at.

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
