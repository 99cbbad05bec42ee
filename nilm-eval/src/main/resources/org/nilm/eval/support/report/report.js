/* global uPlot, saveButtons, unpack */

/** @typedef {{name: string, colour: string, measured: boolean, shown: boolean, data: string}} Line */
/** @typedef {{startMillis: number, periodMillis: number, panels: {title: string, lines: Line[]}[]}} Plot */
/** @typedef {HTMLElement & {charts: uPlot[]}} TraceBox */

/** @param {HTMLTableCellElement} header */
function sortBy(header) {
  const { tBodies, rows: allRows } = /** @type {HTMLTableElement} */ (header.closest("table"));
  const direction = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  const numeric = header.classList.contains("number");
  const rows = [...tBodies[0].rows].sort((first, second) => {
    const a = first.cells[header.cellIndex];
    const b = second.cells[header.cellIndex];
    if (!numeric) return direction * a.textContent.localeCompare(b.textContent, "en", { numeric: true });
    // Undefined values go last in either direction.
    const missing = Number(a.dataset.value === undefined) - Number(b.dataset.value === undefined);
    return missing || direction * (Number(a.dataset.value) - Number(b.dataset.value)) || 0;
  });
  for (const other of allRows[0].cells) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
  tBodies[0].append(...rows);
}

/** @param {number} seconds */
function utc(seconds) {
  return new Date(seconds * 1000).toISOString().slice(0, 19).replace("T", " ");
}

/** @type {uPlot.Axis.DynamicValues} */
const timeLabels = (_chart, ticks, _axis, _space, step) =>
  ticks.map((tick) => (step >= 86400 ? utc(tick).slice(0, 10) : utc(tick).slice(5, step >= 60 ? 16 : 19)));

/**
 * @param {TraceBox} container
 * @param {Plot} plot
 */
async function drawTraces(container, plot) {
  const hint = document.createElement("p");
  hint.className = "hint";
  hint.textContent = "Drag to zoom, double-click to reset, click a name to show or hide it. Times are UTC. Save this view:";
  hint.append(...saveButtons(container, plot));
  container.append(hint);
  container.charts = [];
  const size = () => ({ width: container.closest("section")?.clientWidth ?? 0, height: 150 });
  for (const panel of plot.panels) {
    const lines = await Promise.all(panel.lines.map((line) => unpack(line.data)));
    const times = lines[0].map((_, i) => (plot.startMillis + i * plot.periodMillis) / 1000);
    /** @type {uPlot.Series[]} */
    const series = panel.lines.map((line) => ({
      label: line.name,
      stroke: line.colour,
      fill: line.measured ? line.colour : undefined,
      // A broad measured line stays visible behind an estimate that matches it.
      width: line.measured && lines.length > 1 ? 4 : 1,
      show: line.shown,
      points: { show: false },
      paths: uPlot.paths.stepped?.({ align: 1 }),
      value: (_chart, watts) => (watts == null ? "" : watts + " W"),
    }));
    /** @type {uPlot.Options} */
    const options = {
      title: panel.title,
      ...size(),
      padding: [null, 44, null, null],
      tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "UTC"),
      cursor: { y: false, sync: { key: String(container.dataset.plot) } },
      scales: { y: { range: (_chart, low, high) => [Math.min(0, low ?? 0), Math.max(10, (high ?? 0) * 1.05)] } },
      axes: [
        { space: 110, size: 28, values: timeLabels },
        { size: 68, values: (_chart, ticks) => ticks.map((tick) => tick + " W") },
      ],
      series: [{ label: "time", value: (_chart, seconds) => (seconds == null ? "" : utc(seconds)) }, ...series],
    };
    container.charts.push(new uPlot(options, [times, ...lines], container));
  }
  addEventListener("resize", () => container.charts.forEach((chart) => chart.setSize(size())));
}

/**
 * Opens the traces that a link points at, and zooms them to its stretch of time.
 * @param {HTMLAnchorElement} link
 */
function openStretch(link) {
  const container = /** @type {TraceBox} */ (document.querySelector(link.hash + " .traces"));
  container.closest("details")?.setAttribute("open", "");
  for (const chart of container.charts) chart.setScale("x", { min: Number(link.dataset.from), max: Number(link.dataset.to) });
}

for (const header of /** @type {NodeListOf<HTMLTableCellElement>} */ (document.querySelectorAll("thead th"))) {
  header.addEventListener("click", () => sortBy(header));
  header.addEventListener("keydown", (event) => event.key === "Enter" && sortBy(header));
}

for (const link of document.querySelectorAll("a")) {
  if (link.dataset.from) link.addEventListener("click", () => openStretch(link));
}

addEventListener("beforeprint", () => {
  for (const folded of document.querySelectorAll("details")) folded.open = true;
});

/** @type {Plot[]} */
const plots = JSON.parse(document.getElementById("traces")?.textContent ?? "[]");
const boxes = /** @type {TraceBox[]} */ ([...document.querySelectorAll(".traces")]);
Promise.all(boxes.map((box) => drawTraces(box, plots[Number(box.dataset.plot)]))).then(
  () => (document.body.dataset.ready = "true"),
);
