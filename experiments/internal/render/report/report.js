"use strict";

function sortBy(heading) {
  const table = heading.closest("table");
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  table.querySelectorAll("th").forEach((other) => other.removeAttribute("aria-sort"));
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const collator = new Intl.Collator(undefined, { numeric: true });
  const keyed = Array.from(table.tBodies[0].rows, (row) => {
    const cell = row.cells[heading.cellIndex];
    return { row, key: "key" in cell.dataset ? parseFloat(cell.dataset.key) : cell.textContent };
  });
  keyed.sort((a, b) => {
    if (typeof a.key === "string") return sign * collator.compare(a.key, b.key);
    return Number.isNaN(a.key) - Number.isNaN(b.key) || sign * (a.key - b.key) || 0; // nulls stay last
  });
  table.tBodies[0].append(...keyed.map((entry) => entry.row));
}

// Lets headings break after their underscores, and gives each cell its heading for when it stands on a card.
function prepare(table) {
  table.querySelectorAll("th").forEach((heading) => {
    const name = heading.textContent;
    heading.firstChild.replaceChildren(...name.split(/(?<=_)/).flatMap((part) => [part, document.createElement("wbr")]));
    for (const row of table.tBodies[0].rows) {
      const cell = row.cells[heading.cellIndex];
      cell.dataset.label = name;
      heading.classList.toggle("number", "key" in cell.dataset);
    }
  });
}

function fit(table) {
  for (const form of ["", "tight", "cards"]) {
    table.className = `sortable ${form}`;
    if (table.offsetWidth <= table.parentElement.clientWidth) return;
  }
}

for (const table of document.querySelectorAll(".sortable")) {
  prepare(table);
  fit(table);
  window.addEventListener("resize", () => fit(table));
}
document.querySelectorAll("figure img").forEach((image) => image.addEventListener("click", () => image.classList.toggle("full")));
document.querySelectorAll(".sortable th").forEach((heading) => heading.addEventListener("click", () => sortBy(heading)));
