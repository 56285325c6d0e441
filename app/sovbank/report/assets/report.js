// Draws charts as they come into view, loads the panels of menus, and sorts and filters tables.
"use strict";

const AXIS = {
  automargin: true,
  ticks: "",
  ticklabelstandoff: 6,
  gridcolor: "#e9edf1",
  zerolinecolor: "#c3cad2",
  title: { standoff: 10, font: { size: 12 } },
  exponentformat: "none",
  separatethousands: true,
};
const THEME = {
  layout: {
    font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: "#45515e" },
    margin: { l: 8, r: 12, t: 24, b: 8 },
    xaxis: AXIS,
    yaxis: AXIS,
    barmode: "relative",
    showlegend: true,
    legend: { orientation: "h", x: 0, y: 1.01, yanchor: "bottom", traceorder: "normal", maxheight: 0.4 },
    hoverlabel: { namelength: -1, bgcolor: "#fff", bordercolor: "#c3cad2", font: { color: "#1d2733" } },
  },
};
// Named one by one, so that no release of Plotly adds a button that sends the data away.
const CONFIG = { responsive: true, displaylogo: false, modeBarButtons: [["toImage", "resetScale2d"]] };
const NARROW = 520;

const scripts = new Map();
const panels = new Map();
window.sovbank = { receive: (name, html) => panels.set(name, html) };

// A page that was opened from disk may not fetch files, but it may run them.
function load(src) {
  if (!scripts.has(src)) {
    const loaded = new Promise((onload, onerror) => {
      document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
    });
    scripts.set(src, loaded);
  }
  return scripts.get(src);
}

function apologise(element) {
  element.textContent = "A file of the report is missing. Reload the page, or copy the report's whole folder.";
}

function fitToPhone(element, layout) {
  // Dragging has to scroll the page.
  layout.dragmode = false;
  if (layout.xaxis.type === "category") {
    element.classList.add("matrix");
    return;
  }
  layout.font = { size: 10 };
  if (layout.yaxis.type === "category" && layout.xaxis.title) {
    // Beside its labels the plot is narrow: a centred title would leave the screen, and the legend is a column.
    const place = { xref: "paper", yref: "paper", x: 1, y: 0, xanchor: "right", yanchor: "top", yshift: -24 };
    layout.annotations = [{ text: layout.xaxis.title.text, showarrow: false, ...place }];
    layout.xaxis.title.text = " ";
    layout.legend = { x: 1, xanchor: "right" };
    if (layout.showlegend) element.style.height = `${element.offsetHeight + 40}px`;
  }
}

async function draw(element) {
  watcher.unobserve(element);
  try {
    await load("assets/plotly.min.js");
  } catch {
    return apologise(element);
  }
  if (!element.isConnected || element.data) return;
  const { data, layout } = JSON.parse(element.nextElementSibling.textContent);
  if (innerWidth < NARROW) fitToPhone(element, layout);
  await Plotly.newPlot(element, data, { ...layout, template: THEME }, CONFIG);
  element.classList.add("drawn");
}

const watcher = new IntersectionObserver(
  (entries) => entries.filter((entry) => entry.isIntersecting).forEach((entry) => draw(entry.target)),
  { rootMargin: "300px" },
);

function sortBy(heading) {
  const body = heading.closest("table").tBodies[0];
  const isNumber = heading.classList.contains("number");
  const before = heading.getAttribute("aria-sort");
  const isDescending = before ? before === "ascending" : isNumber;
  for (const other of heading.parentElement.children) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", isDescending ? "descending" : "ascending");
  const key = (row) => row.cells[heading.cellIndex].dataset.order ?? row.cells[heading.cellIndex].textContent;
  const compare = isNumber ? (a, b) => parseFloat(a) - parseFloat(b) : new Intl.Collator().compare;
  const rows = [...body.rows].map((row) => [key(row), row]);
  rows.sort(([a], [b]) => (a === "") - (b === "") || (isDescending ? compare(b, a) : compare(a, b)));
  body.append(...rows.map(([, row]) => row));
}

function filterBy(input) {
  const words = input.value.toLowerCase().split(/\s+/);
  for (const row of input.parentElement.querySelectorAll("tbody tr")) {
    const text = row.textContent.toLowerCase();
    row.hidden = !words.every((word) => text.includes(word));
  }
}

function enliven(root) {
  root.querySelectorAll(".chart").forEach((chart) => watcher.observe(chart));
  root.querySelectorAll("input[type=search]").forEach((input) => (input.oninput = () => filterBy(input)));
  for (const heading of root.querySelectorAll(".sortable th")) {
    heading.tabIndex = 0;
    heading.onclick = () => sortBy(heading);
    heading.onkeydown = (event) => event.key === "Enter" && sortBy(heading);
  }
}

async function show(select, panel) {
  const name = select.value;
  await load(`panels/${name}.js`).catch(() => {});
  if (select.value !== name) return;
  panel.querySelectorAll(".drawn").forEach((chart) => Plotly.purge(chart));
  if (!panels.has(name)) return apologise(panel);
  // The templates have escaped it, like the rest of the page.
  panel.innerHTML = panels.get(name);
  panel.dataset.shown = name;
  enliven(panel);
}

function followAddress(select, panel) {
  select.value = location.hash.slice(1) || select.options[0].value;
  if (!select.value) {
    panel.textContent = "This link is to an entity that the report no longer holds. Choose another above.";
    return;
  }
  document.title = `${select.selectedOptions[0].text} · sovbank`;
  show(select, panel);
}

for (const choice of document.querySelectorAll(".choice")) {
  const [select, panel] = [choice.querySelector("select"), choice.querySelector(".blocks")];
  if ("inAddress" in choice.dataset) {
    select.onchange = () => (location.hash = select.value);
    addEventListener("hashchange", () => followAddress(select, panel));
    followAddress(select, panel);
  } else {
    panel.dataset.shown = select.value;
    select.onchange = () => show(select, panel);
  }
}
enliven(document);
document.querySelector("nav [aria-current]").scrollIntoView({ block: "nearest", inline: "center" });

// Printing does not wait for a script, so Plotly is fetched ahead of it.
if (document.querySelector(".chart")) setTimeout(() => load("assets/plotly.min.js").catch(() => {}), 1000);
addEventListener("beforeprint", () => document.querySelectorAll(".chart:not(.drawn)").forEach(draw));
