// Energy by appliance, by day, and by day and hour.

const TENTHS_IN_KWH = 10000;
const firstMidnight = Math.floor((house.start + offsetAt(house.start)) / DAY) * DAY;
const energyCharts = {};

const sum = (values) => values.reduce((total, value) => total + value, 0);
const dayName = (day) => new Date(firstMidnight + day * DAY).toISOString().slice(0, 10);
const dayCount = () => house.mains.hours.length / 24;

function kilowattHoursByDay(line) {
  return Array.from({ length: dayCount() }, (unused, day) => sum(line.hours.slice(24 * day, 24 * day + 24)) / TENTHS_IN_KWH);
}

// The lines of the chosen stack, and what they leave of the mains.
function energyLines() {
  const lines = house.stacks[byId("energy-stack").selectedIndex]?.lines ?? [];
  const hours = house.mains.hours.map((all, hour) => (all == null ? null : all - sum(lines.map((line) => line.hours[hour]))));
  return lines.length ? [...lines, { name: "unexplained", hours, colour: REST }] : [];
}

function listTotals(lines) {
  const body = byId("totals").tBodies[0];
  body.replaceChildren();
  const days = house.mains.hours.filter((energy) => energy != null).length / 24;
  const all = sum(house.mains.hours);
  // Where generation is netted off, the mains are not what the house used.
  const hasShares = all > 0 && house.mains.hours.every((energy) => energy >= 0) && lines.slice(0, -1).every((line) => sum(line.hours) >= 0);
  for (const line of [...lines, house.mains, ...house.beside]) {
    const row = element("tr", "", body);
    const energy = sum(line.hours) / TENTHS_IN_KWH;
    const share = hasShares && !house.beside.includes(line) ? ((100 * sum(line.hours)) / all).toFixed(1) : "";
    element("td", line.name, row);
    for (const text of [energy.toFixed(1), days ? (energy / days).toFixed(2) : "", share]) element("td", text, row).className = "number";
  }
}

// A chart with a column for each day, which a click opens in the plots above.
function dayChart(id, height, range, axis, paint, describe) {
  energyCharts[id]?.destroy();
  const options = {
    width: plotWidth(),
    height,
    padding: [8, 34, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { x: false }, bind: { dblclick: () => null } },
    scales: { x: { time: false, range: [0, dayCount()] }, y: { range } },
    axes: [
      { size: 30, space: 110, incrs: [1, 2, 7, 14, 28, 56, 112, 364, 728], grid: { show: false }, values: (chart, days) => days.map(dayName) },
      { size: 72, ...axis },
    ],
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: {
      draw: [(chart) => clipped(chart, (pen, x) => paint(pen, x, (value) => chart.valToPos(value, "y", true)))],
    },
  };
  const chart = new uPlot(options, [[0, dayCount()], range], byId(id));
  const dayAt = (event) => Math.max(0, Math.min(dayCount() - 1, Math.floor(chart.posToVal(event.offsetX, "x"))));
  chart.over.onpointermove = (event) => (chart.over.title = describe(dayAt(event), chart.posToVal(event.offsetY, "y")));
  chart.over.onclick = (event) => {
    const midnight = firstMidnight + dayAt(event) * DAY;
    show(fromLocal(midnight), fromLocal(midnight + DAY));
    scrollTo(0, 0);
  };
  energyCharts[id] = chart;
}

function drawDays(lines) {
  const layers = (lines.length ? lines : [{ ...house.mains, colour: "#999999" }]).map((line) => ({ ...line, days: kilowattHoursByDay(line) }));
  const extent = (clip) => layers[0].days.map((unused, day) => sum(layers.map((layer) => clip(0, layer.days[day]))));
  const paint = (pen, x, y) => {
    for (let day = 0; day < dayCount(); day++) {
      let top = 0;
      for (const layer of layers) {
        const [base, energy] = [layer.days[day] < 0 ? 0 : top, layer.days[day]];
        pen.fillStyle = layer.colour ?? colourOf(layer.name);
        pen.fillRect(x(day + 0.08), y(base + energy), x(day + 0.92) - x(day + 0.08), y(base) - y(base + energy));
        top += Math.max(0, energy);
      }
    }
  };
  const describe = (day) => [dayName(day), ...layers.map((layer) => `${layer.name}: ${layer.days[day].toFixed(2)} kWh`)].join("\n");
  const range = [Math.min(...extent(Math.min)), 1.05 * Math.max(0.1, ...extent(Math.max))];
  dayChart("days", 200, range, { values: (chart, ticks) => ticks.map((tick) => tick + " kWh") }, paint, describe);
}

function drawHeat(line) {
  const sizes = line.hours.filter((energy) => energy).map(Math.abs).sort((a, b) => a - b);
  // One extreme hour would leave all the others pale.
  const full = sizes[Math.floor(0.99 * sizes.length)] ?? 10;
  byId("heat-scale").textContent = `White is 0 and dark blue ${Math.round(full / 10)} Wh in an hour. Orange is negative, and grey a gap.`;
  const paint = (pen, x, y) =>
    line.hours.forEach((energy, index) => {
      const [day, hour] = [Math.floor(index / 24), index % 24];
      const [left, top] = [Math.floor(x(day)), Math.floor(y(hour + 1))];
      pen.fillStyle = energy == null ? "#cccccc" : `rgba(${energy < 0 ? "213, 94, 0" : "0, 70, 130"}, ${Math.min(1, Math.abs(energy) / full)})`;
      pen.fillRect(left, top, Math.floor(x(day + 1)) - left, Math.floor(y(hour)) - top);
    });
  const describe = (day, at) => {
    const hour = Math.max(0, Math.min(23, Math.floor(at)));
    const energy = line.hours[24 * day + hour];
    return `${dayName(day)} ${hour}:00: ` + (energy == null ? "gap" : Math.round(energy / 10) + " Wh");
  };
  const axis = { splits: [0, 6, 12, 18, 24], grid: { show: false }, values: (chart, hours) => hours.map((hour) => hour + ":00") };
  dayChart("heat", 240, [0, 24], axis, paint, describe);
}

function drawEnergy() {
  const lines = energyLines();
  const choices = [house.mains, ...lines, ...house.beside];
  const chosen = Math.max(0, choices.findIndex((line) => line.name === byId("heat-line").value));
  byId("heat-line").replaceChildren(...choices.map((line, index) => new Option(line.name, line.name, false, index === chosen)));
  listTotals(lines);
  drawDays(lines);
  drawHeat(choices[chosen]);
}

function setUpEnergy() {
  byId("energy-stack").append(...house.stacks.map((stack) => new Option(stack.title)));
  byId("stack-choice").hidden = !house.stacks.length;
  byId("energy-stack").onchange = byId("heat-line").onchange = drawEnergy;
  drawEnergy();
}
