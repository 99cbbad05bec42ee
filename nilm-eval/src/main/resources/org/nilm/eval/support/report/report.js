function sortBy(header) {
  const body = header.closest("table").tBodies[0];
  const direction = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  const numeric = header.classList.contains("number");
  const rows = [...body.rows].sort((first, second) => {
    const a = first.cells[header.cellIndex];
    const b = second.cells[header.cellIndex];
    if (!numeric) return direction * a.textContent.localeCompare(b.textContent, "en", { numeric: true });
    // Undefined values go last in either direction.
    const missing = (a.dataset.value === undefined) - (b.dataset.value === undefined);
    return missing || direction * (a.dataset.value - b.dataset.value) || 0;
  });
  for (const other of header.parentElement.cells) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
  body.append(...rows);
}

function utc(seconds) {
  return new Date(seconds * 1000).toISOString().slice(0, 19).replace("T", " ");
}

function timeLabels(chart, ticks, axis, space, step) {
  return ticks.map((tick) => (step >= 86400 ? utc(tick).slice(0, 10) : utc(tick).slice(5, step >= 60 ? 16 : 19)));
}

async function drawTraces(container, plot) {
  const hint = document.createElement("p");
  hint.className = "hint";
  hint.textContent = "Drag to zoom, double-click to reset, click a name to show or hide it. Times are UTC.";
  container.append(hint);
  container.charts = [];
  for (const panel of plot.panels) {
    const lines = await Promise.all(panel.lines.map((line) => unpack(line.data)));
    const times = lines[0].map((_, i) => (plot.startMillis + i * plot.periodMillis) / 1000);
    const series = panel.lines.map((line) => ({
      label: line.name,
      stroke: line.colour,
      fill: line.measured ? line.colour : undefined,
      // A broad measured line stays visible behind an estimate that matches it.
      width: line.measured && lines.length > 1 ? 4 : 1,
      show: line.shown,
      points: { show: false },
      paths: uPlot.paths.stepped({ align: 1 }),
      value: (chart, watts) => (watts == null ? "" : watts + " W"),
    }));
    const options = {
      title: panel.title,
      width: container.closest("section").clientWidth,
      height: 150,
      padding: [null, 44, null, null],
      tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "UTC"),
      cursor: { y: false, sync: { key: container.dataset.plot } },
      scales: { y: { range: (chart, low, high) => [Math.min(0, low ?? 0), Math.max(10, (high ?? 0) * 1.05)] } },
      axes: [
        { space: 110, size: 28, values: timeLabels },
        { size: 68, values: (chart, ticks) => ticks.map((tick) => tick + " W") },
      ],
      series: [{ label: "time", value: (chart, seconds) => (seconds == null ? "" : utc(seconds)) }, ...series],
    };
    container.charts.push(new uPlot(options, [times, ...lines], container));
  }
  addEventListener("resize", () => {
    for (const chart of container.charts) chart.setSize({ width: container.closest("section").clientWidth, height: 150 });
  });
}

for (const header of document.querySelectorAll("thead th")) {
  header.addEventListener("click", () => sortBy(header));
  header.addEventListener("keydown", (event) => event.key === "Enter" && sortBy(header));
}

addEventListener("beforeprint", () => {
  for (const folded of document.querySelectorAll("details")) folded.open = true;
});

const plots = JSON.parse(document.getElementById("traces").textContent);
Promise.all([...document.querySelectorAll(".traces")].map((box) => drawTraces(box, plots[box.dataset.plot]))).then(
  () => (document.body.dataset.ready = "true"),
);
