"use strict";
// One figure and two players serve every row, so the page stays light however many files there are.
/** @typedef {{start: number, end: number, shown_from: number, figure: string, sounds: string | null}} Part */

/** @param {string} id @returns {any} An element of whichever kind page.html gives it. */
const byId = (id) => document.getElementById(id);
const plain = (/** @type {string} */ text) => text.normalize().toLowerCase().trim();
/** @type {{folder: string, left: number, right: number}} */
const layout = JSON.parse(byId("viewer").dataset.layout);
/** @type {HTMLTableSectionElement} */
const body = byId("files").tBodies[0];
/** @type {HTMLTableCellElement[]} */
const headings = [...byId("files").tHead.rows[0].cells];
/** @type {HTMLAudioElement[]} */
const players = [byId("original"), byId("model")];
let shown = body.rows[0];
/** @type {Part[]} */
let parts = [];

/** @param {HTMLTableRowElement} row */
function showRow(row) {
  shown.classList.remove("shown");
  shown = row;
  row.classList.add("shown");
  parts = JSON.parse(row.dataset.parts ?? "[]");
  byId("name").textContent = row.cells[0].textContent;
  byId("part").replaceChildren(...parts.map((p) => new Option(`${p.start.toFixed(1)} to ${p.end.toFixed(1)} s`)));
  byId("part").hidden = parts.length < 2;
  showPart();
}

function showPart() {
  const part = parts[byId("part").selectedIndex];
  byId("frame").hidden = !part;
  byId("cursor").hidden = byId("missing").hidden = true;
  byId("players").hidden = !part?.sounds;
  byId("silent").hidden = Boolean(part?.sounds);
  byId("scroller").scrollLeft = 0;
  if (part) byId("figure").src = `${layout.folder}/${part.figure}.svg`;
  for (const player of players) {
    player.pause();
    if (part?.sounds) player.src = `${layout.folder}/${part.sounds}-${player.id}.flac`;
    else player.removeAttribute("src");
  }
}

/** @param {HTMLAudioElement} player */
function follow(player) {
  byId("cursor").hidden = players.every((each) => each.paused);
  if (player.paused) return;
  const part = parts[byId("part").selectedIndex];
  const share = (part.start + player.currentTime - part.shown_from) / (part.end - part.shown_from);
  const x = layout.left + share * (byId("figure").width - layout.left - layout.right);
  const scroller = byId("scroller");
  byId("cursor").style.left = `${x}px`;
  if (x < scroller.scrollLeft || x > scroller.scrollLeft + scroller.clientWidth) scroller.scrollLeft = x - layout.left;
  requestAnimationFrame(() => follow(player));
}

/** @param {HTMLTableCellElement} heading */
function sortBy(heading) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  const collator = new Intl.Collator(undefined, { numeric: true });
  /** @type {(a: string, b: string) => number} */
  const compare = heading.classList.contains("number") ? (a, b) => Number(a) - Number(b) : collator.compare;
  const keyed = Array.from(body.rows, (row) => ({ key: row.cells[heading.cellIndex].textContent ?? "", row }));
  keyed.sort((a, b) => Number(a.key === "") - Number(b.key === "") || sign * compare(a.key, b.key));
  body.replaceChildren();
  body.append(...keyed.map(({ row }) => row));
  for (const other of headings) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
}

/** @param {KeyboardEvent} event */
function step(event) {
  const towards = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!towards) return;
  event.preventDefault();
  let row = body.rows[shown.sectionRowIndex + towards];
  while (row?.hidden) row = body.rows[row.sectionRowIndex + towards];
  if (row) reveal(row);
}

function filter() {
  const wanted = plain(byId("filter").value);
  for (const row of body.rows) {
    row.hidden = !plain(`${row.cells[0].textContent} ${row.cells[1].textContent}`).includes(wanted);
  }
}

/** Enter shows the first match, and a file of exactly that name before any other. @param {KeyboardEvent} event */
function openMatch(event) {
  if (event.key !== "Enter") return step(event);
  const row = rowNamed(byId("filter").value) ?? [...body.rows].find((each) => !each.hidden);
  if (row) reveal(row);
}

/** Another page can lead to a recording, as report.fujisaki.html#file=NAME. */
function openAddressed() {
  const row = rowNamed(new URLSearchParams(location.hash.slice(1)).get("file") ?? "");
  if (row) reveal(row);
}

/** @param {string} name */
function rowNamed(name) {
  return [...body.rows].find((row) => plain(row.cells[0].textContent ?? "") === plain(name));
}

/** @param {HTMLTableRowElement} row */
function reveal(row) {
  showRow(row);
  row.scrollIntoView({ block: "nearest" });
}

for (const heading of headings) {
  heading.tabIndex = 0;
  heading.addEventListener("click", () => sortBy(heading));
  heading.addEventListener("keydown", (event) => event.key === "Enter" && sortBy(heading));
}
for (const player of players) {
  player.addEventListener("play", () => {
    for (const other of players) if (other !== player) other.pause();
    follow(player);
  });
}
body.addEventListener("click", (event) => {
  const row = event.target instanceof Element && event.target.closest("tr");
  if (row) showRow(row);
});
byId("list").addEventListener("keydown", step);
byId("part").addEventListener("change", showPart);
byId("filter").addEventListener("input", filter);
byId("filter").addEventListener("keydown", openMatch);
window.addEventListener("hashchange", openAddressed);
byId("figure").addEventListener("error", () => (byId("missing").hidden = false));
showRow(body.rows[0]);
openAddressed();
