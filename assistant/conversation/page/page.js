"use strict";
// The page is whole without this. It adds the search, the list or chart switch, printing, and "why then?".
const $ = (id) => document.getElementById(id);
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const { sentences, outcomes, grids, cases } = JSON.parse($("data").textContent);
const say = (numbers) => numbers.map((number) => sentences[number]).join(" ");
document.documentElement.classList.add("js");

function add(parent, tag, text = "", attributes = {}) {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

// Searching

const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const words = (element) => fold(all("b, span, a", element).map((part) => part.textContent).join("\n"));
let searchable;

function search() {
  const wanted = fold($("find").value.trim());
  searchable ??= all("#timetable .m, #index li").map((element) => [element, words(element)]);
  for (const [element, text] of searchable) element.classList.toggle("dim", !text.includes(wanted));
  for (const day of all("#timetable .day")) {
    day.classList.toggle("unmatched", wanted !== "" && !day.querySelector(".m:not(.dim)"));
  }
  const found = all("#timetable .m:not(.dim)").length;
  $("found").textContent = wanted && `${found || "No"} ${found === 1 ? "meeting matches" : "meetings match"}.`;
  document.body.classList.toggle("searching", wanted !== "" && document.querySelector("#index li:not(.dim)") !== null);
}

function arrive() {
  if ($("find")?.value) {
    $("find").value = "";
    search();
  }
  document.querySelector(".slip:target h2")?.focus({ preventScroll: true });
}

// Why then?

function introduce(meeting) {
  $("title").textContent = meeting.querySelector("b").textContent;
  const day = meeting.closest(".day")?.querySelector("h3").textContent;
  const time = meeting.querySelector("time");
  const lines = [[day, time?.textContent, meeting.closest(".slip")?.dataset.zone].filter(Boolean).join(", "), ...all("span", meeting).map((s) => s.textContent)];
  $("question").textContent = meeting.querySelector("i").textContent.replace("w", "W");
  $("about").replaceChildren();
  for (const line of lines.filter(Boolean)) add($("about"), "p", line);
}

// A case is [verdict, grid, first cell, runs of cells, cheapest cell], and for an occurrence also
// [its series' case, whether it is at the usual time].
function explain(number, clicked) {
  const [verdict, grid, first, runs, cheapest] = cases[number];
  const series = cases[clicked][5];
  $("verdict").textContent = say(verdict);
  $("scope").hidden = series === undefined;
  all("#scope button").forEach((button, side) => {
    const target = side ? clicked : series;
    button.setAttribute("aria-pressed", target === number);
    button.onclick = () => explain(target, clicked);
  });
  const cells = runs.flatMap((run) => (Array.isArray(run) ? Array(run[1]).fill(run[0]) : run));
  tabulate(grids[grid], new Map(cells.map((cell, index) => [first + index, outcomes[cell]])), cheapest);
}

function tabulate({ columns, rows }, cells, cheapest) {
  const at = (column, row) => cells.get(column * rows.length + row);
  const shown = [...columns.keys()].filter((column) => rows.some((_, row) => at(column, row)));
  const table = $("times");
  const single = shown.length === 1;
  table.replaceChildren();
  table.className = single ? "single" : "";
  table.hidden = $("legend").hidden = $("key").hidden = shown.length === 0;
  $("reason").hidden = shown.length < 2;
  if (!single) {
    const head = add(add(table, "thead"), "tr");
    add(head, "td");
    for (const column of shown) add(head, "th", columns[column][0], { scope: "col" });
  }
  table.style.setProperty("--columns", shown.length);
  const body = add(table, "tbody");
  let chosen;
  rows.forEach((clock, row) => {
    if (!shown.some((column) => at(column, row))) return;
    const line = add(body, "tr");
    add(line, "th", clock, { scope: "row" });
    for (const column of shown) {
      const cell = add(line, "td");
      if (!at(column, row)) continue;
      const [price, ...reasons] = at(column, row);
      const [shade, mark, meaning] = sentences[price].split("|");
      const name = `${[columns[column][1], clock].filter(Boolean).join(", ")}: ${meaning}`;
      if (single) {
        add(cell, "span", mark, { class: `price ${shade}`, role: "img", "aria-label": meaning });
        add(line, "td", say(reasons));
        continue;
      }
      const button = add(cell, "button", mark, { class: `price ${shade}`, "aria-label": name, tabindex: -1 });
      button.onclick = button.onfocus = () => choose(button, name, say(reasons));
      if (!chosen || column * rows.length + row === cheapest) chosen = button;
    }
  });
  chosen?.onclick();
}

function choose(button, name, reasons) {
  for (const other of all("#times [aria-pressed]")) {
    other.removeAttribute("aria-pressed");
    other.tabIndex = -1;
  }
  button.setAttribute("aria-pressed", true);
  button.tabIndex = 0;
  $("reason").replaceChildren();
  add($("reason"), "b", name);
  add($("reason"), "span", reasons);
}

function step(event) {
  const move = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] }[event.key];
  const from = event.target.closest("td");
  if (!move || !from) return;
  event.preventDefault();
  let [row, column, cell] = [from.parentNode.rowIndex, from.cellIndex];
  while ((cell = $("times").rows[(row += move[0])]?.cells[(column += move[1])])) {
    if (cell.firstElementChild) return cell.firstElementChild.focus();
  }
}

document.addEventListener("click", ({ target }) => {
  const meeting = target.closest(".m > button[value]");
  if (meeting) {
    const number = Number(meeting.value);
    introduce(meeting);
    explain(cases[number][6] ? cases[number][5] : number, number);
    $("why").showModal();
    $("middle").scrollTo(0, 0);
  } else if (target === $("why") || target === $("close")) {
    $("why").close();
  }
});
$("times").onkeydown = step;
$("print").onclick = () => print();
$("find")?.addEventListener("input", search);
$("shape")?.addEventListener("click", () => {
  const days = $("days");
  days.className = days.className ? "" : days.dataset.chart;
  $("shape").textContent = days.className ? "Show as a list" : "Show as a chart";
});
addEventListener("hashchange", arrive);
