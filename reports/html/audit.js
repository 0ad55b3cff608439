// Lets the tables of an audit be filtered and sorted. The page is whole without it.
// It is written into the page unescaped, so it has no ampersand and no less-than sign.
"use strict";

/** @param {HTMLTableElement} table */
function addFilter(table) {
  const rows = Array.from(table.tBodies[0].rows);
  const texts = rows.map((row) => row.textContent.toLowerCase());
  const search = Object.assign(document.createElement("input"), {
    type: "search",
    placeholder: "Filter by name, label, layout or hash",
    ariaLabel: "Filter by text",
  });
  const kind = Object.assign(document.createElement("select"), { ariaLabel: "Filter by kind" });
  const count = document.createElement("output");
  kind.add(new Option("all", ""));
  new Set(rows.map((row) => row.dataset.kind)).forEach((name) => kind.add(new Option(name)));

  const apply = () => {
    const words = search.value.toLowerCase().split(/\s+/);
    rows.forEach((row, i) => {
      row.hidden = !["", row.dataset.kind].includes(kind.value) ||
        words.some((word) => !texts[i].includes(word));
    });
    count.value = `${rows.filter((row) => !row.hidden).length} of ${rows.length}`;
  };
  const bar = Object.assign(document.createElement("div"), { className: "filter" });
  bar.append(search, kind, count);
  bar.addEventListener("input", apply);
  table.before(bar);
  apply();
}

/**
 * A cell sorts by its data-key, which is a number, or else by its text.
 * @param {HTMLTableElement} table
 */
function addSorting(table) {
  const body = table.tBodies[0];
  const rows = Array.from(body.rows);
  const headings = Array.from(table.tHead.rows[0].cells);
  const collator = new Intl.Collator(undefined, { numeric: true });
  headings.forEach((heading, column) => {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    heading.append(button);
    button.addEventListener("click", () => {
      const numeric = "key" in rows[0].cells[column].dataset;
      const falling = heading.ariaSort ? heading.ariaSort === "ascending" : numeric;
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      heading.ariaSort = falling ? "descending" : "ascending";
      const keyed = rows.map((row) => {
        const cell = row.cells[column];
        return { row, key: cell.dataset.key ?? cell.textContent };
      });
      keyed.sort((a, b) => (falling ? -1 : 1) * collator.compare(a.key, b.key));
      body.replaceChildren();
      keyed.forEach(({ row }) => body.append(row));
    });
  });
}

document.querySelectorAll("table.audit").forEach((table) => {
  addFilter(table);
  addSorting(table);
});
