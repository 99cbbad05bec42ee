// The plots of power, which share one range of time. Each is given only about as many points as it has pixels.

// Okabe and Ito's colours, then Tol's, which stay apart for colour-blind readers.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288", "#882255", "#999933", "#44aa99",
  "#661100", "#aa4499", "#117733", "#ddcc77", "#6699cc", "#cc6677", "#004488", "#997700", "#ee99aa", "#225555"];
const [INK, REST] = ["#333333", "#d9d9d9"];
const LEAST_POINTS_SHOWN = 8;
const MOST_EVENTS_SHOWN = 250;

const colours = new Map();
const panels = [];
const shown = { from: 0, to: 0, points: [] };
let mains, gaps, events;

function colourOf(name) {
  if (!colours.has(name)) colours.set(name, COLOURS[colours.size % COLOURS.length]);
  return colours.get(name);
}

const timeOf = (point) => house.start + point * house.period;
const pointAt = (time) => Math.max(0, Math.min(mains.length - 1, Math.floor((time - house.start) / house.period)));
const plotWidth = () => byId("plots").clientWidth;

// In each pixel, the points of the lowest and the highest mains.
function pointsToDraw(first, last) {
  const size = Math.ceil((last - first + 1) / plotWidth());
  const points = [];
  for (let start = first - (first % size); start <= last; start += size) {
    let [low, high] = [start, start];
    for (let i = start; i < Math.min(mains.length, start + size); i++) {
      if (mains[i] == null) continue;
      if (mains[low] == null || mains[i] < mains[low]) low = i;
      if (mains[high] == null || mains[i] > mains[high]) high = i;
    }
    points.push(...new Set([Math.min(low, high), Math.max(low, high)]));
  }
  return points;
}

function show(from, to) {
  const end = timeOf(mains.length);
  const length = Math.min(end - house.start, Math.max(to - from, LEAST_POINTS_SHOWN * house.period));
  shown.from = Math.max(house.start, Math.min(end - length, (from + to - length) / 2));
  shown.to = shown.from + length;
  shown.points = pointsToDraw(pointAt(shown.from), pointAt(shown.to));
  // The last sample is repeated at its end, so that it is drawn as wide as the others.
  const times = [...shown.points.map(timeOf), timeOf(shown.points.at(-1) + 1)];
  const values = (watts) => [...shown.points, shown.points.at(-1)].map((point) => watts[point]);
  for (const panel of panels) {
    const own = panel.lines.map((line) => (line.hidden ? times.map(() => null) : values(line.watts)));
    const data = panel.stacked ? stacked(own) : own;
    panel.chart.batch(() => {
      panel.chart.setData([times, values(mains), ...data], false);
      panel.chart.setScale("x", { min: shown.from, max: shown.to });
    });
  }
}

// The running sums, the highest first, since each area is painted over the one before. Generation hangs below the axis.
function stacked(series) {
  let sums = series[0].map(() => null);
  const generates = (own) => own.some((watts) => watts < 0) && !own.some((watts) => watts > 0);
  return series.map((own) => generates(own) ? own : (sums = sums.map((sum, i) => (own[i] == null ? sum : sum + Math.max(0, own[i]))))).reverse();
}

function showAround(span) {
  const margin = Math.max(30 * MINUTE, (span.to - span.from) / 2);
  show(span.from - margin, span.to + margin);
}

function zoom(factor, centre = (shown.from + shown.to) / 2) {
  show(centre - (centre - shown.from) * factor, centre + (shown.to - centre) * factor);
}

function pan(share) {
  const step = share * (shown.to - shown.from);
  show(shown.from + step, shown.to + step);
}

function redraw() {
  for (const panel of panels) panel.chart.redraw(false);
}

function clipped(chart, paint) {
  const { left, top, width, height } = chart.bbox;
  chart.ctx.save();
  chart.ctx.beginPath();
  chart.ctx.rect(left, top, width, height);
  chart.ctx.clip();
  paint(chart.ctx, (time) => chart.valToPos(time, "x", true));
  chart.ctx.restore();
}

function drawGapsAndEvents(chart) {
  const { top, height } = chart.bbox;
  const unit = devicePixelRatio;
  const [first, last] = [pointAt(shown.from), pointAt(shown.to)];
  clipped(chart, (pen, x) => {
    const steps = [];
    pen.fillStyle = "#c0392b";
    for (let i = first; i <= last; i++) {
      if (events[i]) steps.push(i);
      if (!gaps[i]) continue;
      const start = i;
      while (gaps[i + 1]) i++;
      pen.fillRect(x(timeOf(start)), top, Math.max(unit, x(timeOf(i + 1)) - x(timeOf(start))), 4 * unit);
    }
    for (const i of steps.length <= MOST_EVENTS_SHOWN ? steps : []) {
      const [at, rising] = [x(timeOf(i)), events[i] > 0];
      const [tip, base] = [top + height - (rising ? 7 * unit : 0), top + height - (rising ? 0 : 7 * unit)];
      pen.fillStyle = rising ? "#009e73" : "#d55e00";
      pen.fill(new Path2D(`M${at} ${tip}L${at - 3 * unit} ${base}H${at + 3 * unit}Z`));
    }
  });
}

function legendEntry(legend, line, colour) {
  const entry = element("button", "", legend);
  element("i", "", entry).style.background = colour;
  entry.append(line.name);
  line.readout = element("output", "", entry);
  return entry;
}

function readOut(panel, chart) {
  const time = chart.cursor.left >= 0 ? chart.posToVal(chart.cursor.left, "x") : null;
  const fine = shown.points.length > pointAt(shown.to) - pointAt(shown.from);
  const point = time == null ? undefined : fine ? pointAt(time) : shown.points[Math.min(chart.cursor.idx, shown.points.length - 1)];
  const text = (watts) => (point === undefined ? "" : watts == null ? "gap" : watts + " W");
  let rest = mains[point];
  for (const line of panel.lines) {
    line.readout.textContent = text(line.watts[point]);
    if (panel.stacked && rest != null && !line.hidden) rest -= line.watts[point];
  }
  panel.total.readout.textContent = text(rest);
  if (!panel.stacked) panel.clock.textContent = point === undefined ? "" : localText(timeOf(point));
}

const wattLabel = (watts) => (Math.abs(watts) >= 1000 ? watts / 1000 + " kW" : watts + " W");

function addPanel(title, lines, isStack) {
  const box = element("div", "", byId("plots"));
  box.className = "panel";
  const legend = element("div", "", box);
  legend.className = "legend";
  element("h3", title, legend);
  const panel = { lines, stacked: isStack, total: { name: isStack ? "unexplained" : "mains" } };
  legendEntry(legend, panel.total, isStack ? REST : INK);
  for (const line of lines) {
    const entry = legendEntry(legend, line, colourOf(line.name));
    entry.onclick = () => {
      line.hidden = entry.classList.toggle("off");
      show(shown.from, shown.to);
    };
  }
  panel.clock = element("output", "", legend);
  const steps = { points: { show: false }, paths: uPlot.paths.stepped({ align: 1 }), width: 1 };
  const area = (colour) => ({ ...steps, stroke: colour, fill: colour, width: 0.5, fillTo: 0 });
  const own = lines.map((line) => (isStack ? area(colourOf(line.name)) : { ...steps, stroke: colourOf(line.name) }));
  const options = {
    width: plotWidth(),
    height: isStack ? 210 : 250,
    padding: [8, 34, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false }, sync: { key: "time" }, drag: { x: false, y: false }, bind: { dblclick: () => null } },
    scales: { x: { time: false }, y: { range: (chart, low, high) => [Math.min(0, low ?? 0), Math.max(50, (high ?? 0) * 1.12)] } },
    axes: [
      { size: 44, splits: (chart, axis, from, to) => ticksBetween(from, to, plotWidth() / 120), values: (chart, ticks) => tickLabels(ticks) },
      { size: 60, values: (chart, ticks) => ticks.map(wattLabel) },
    ],
    series: [{}, isStack ? area(REST) : { ...steps, stroke: INK }, ...(isStack ? own.reverse() : own)],
    hooks: {
      draw: [(chart) => isStack || drawGapsAndEvents(chart), (chart) => drawMarks(chart, !isStack)],
      setCursor: [(chart) => readOut(panel, chart)],
    },
  };
  panel.chart = new uPlot(options, options.series.map(() => []), box);
  panels.push(panel);
  return panel;
}
