// Saves what a report's traces show at the moment: the zoomed stretch, and the lines that are switched on.
/* global utc */
/* exported saveButtons */

const SAVED = { width: 860, left: 64, right: 60, panel: 150, plot: 100 };

/**
 * @param {TraceBox} container
 * @param {Plot} plot
 */
function visiblePanels(container, plot) {
  return container.charts.map((chart, panel) => {
    const { min = 0, max = 0 } = chart.scales.x;
    const times = Array.from(chart.data[0]);
    const within = times.flatMap((time, i) => (time >= min && time < max ? [i] : []));
    // The whole view ends on its last sample.
    if (max === times.at(-1)) within.push(times.length - 1);
    return {
      title: plot.panels[panel].title,
      x: { min, max },
      y: { min: chart.scales.y.min ?? 0, max: chart.scales.y.max ?? 1 },
      times: within.map((i) => times[i]),
      lines: plot.panels[panel].lines
        .map((line, i) => ({ ...line, watts: within.map((sample) => chart.data[i + 1][sample] ?? null) }))
        .filter((_, i) => chart.series[i + 1].show),
    };
  });
}

/** @typedef {ReturnType<typeof visiblePanels>} Panels */

/**
 * @param {Panels} panels
 * @param {string} title
 */
function viewAsCsv(panels, title) {
  const lines = panels.flatMap((panel) => panel.lines.map((line) => ({ ...line, name: `${panel.title}: ${line.name} (W)` })));
  const headings = lines.map((line) => '"' + line.name.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""') + '"');
  const simulated = title.endsWith("(simulated data)");
  const rows = panels[0].times.map((time, i) => [
    new Date(time * 1000).toISOString(),
    ...lines.map((line) => line.watts[i]),
    ...(simulated ? ["simulated"] : []),
  ]);
  return [["time", ...headings, ...(simulated ? ["data"] : [])], ...rows].map((row) => row.join(",") + "\n").join("");
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(string | Element)[]} children
 */
function svgElement(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * Each value holds until the next sample, and a gap breaks the line.
 * @param {(number | null)[]} watts
 * @param {(sample: number) => number} x
 * @param {(watts: number) => number} y
 */
function steppedPath(watts, x, y) {
  return watts
    .map((value, i) => {
      if (value === null) return "";
      const start = i > 0 && watts[i - 1] !== null ? "V" : `M${x(i).toFixed(1)} `;
      const changes = start !== "V" || watts[i - 1] !== value;
      return (changes ? start + y(value).toFixed(1) : "") + (watts[i + 1] === value ? "" : "H" + x(i + 1).toFixed(1));
    })
    .join("");
}

/**
 * @param {Panels[number]} panel
 * @param {number} index
 */
function panelAsSvg(panel, index) {
  const end = SAVED.width - SAVED.right;
  const x = (/** @type {number} */ time) => SAVED.left + ((end - SAVED.left) * (time - panel.x.min)) / (panel.x.max - panel.x.min);
  const y = (/** @type {number} */ watts) => 22 + (SAVED.plot * (panel.y.max - watts)) / (panel.y.max - panel.y.min);
  const decade = 10 ** Math.floor(Math.log10(panel.y.max - panel.y.min));
  const step = decade * ([0.5, 1].find((factor) => (panel.y.max - panel.y.min) / (decade * factor) < 5) ?? 2);
  const levels = [0, 1, 2, 3, 4].map((i) => (Math.ceil(panel.y.min / step) + i) * step).filter((watts) => watts <= panel.y.max);
  const times = [0, 1, 2, 3, 4].map((i) => panel.x.min + (i * (panel.x.max - panel.x.min)) / 4);
  const names = panel.lines.map((line) => svgElement("tspan", { dx: 14 }, svgElement("tspan", { fill: line.colour }, "\u25A0 "), line.name));
  return svgElement(
    "g",
    { transform: `translate(0 ${26 + index * SAVED.panel})` },
    svgElement("text", { x: SAVED.left, y: 14 }, svgElement("tspan", { "font-weight": "bold" }, panel.title), ...names),
    ...levels.flatMap((watts) => [
      svgElement("path", { d: `M${SAVED.left} ${y(watts)}H${end}`, stroke: "#e4e4e4" }),
      svgElement("text", { x: SAVED.left - 6, y: y(watts) + 4, "text-anchor": "end" }, watts + " W"),
    ]),
    ...times.map((time) => svgElement("text", { x: x(time), y: SAVED.plot + 38, "text-anchor": "middle" }, utc(time).slice(0, 16))),
    ...panel.lines.map((line) =>
      svgElement("path", {
        d: steppedPath(line.watts, (sample) => x(panel.times[sample] ?? panel.x.max), y),
        fill: "none",
        stroke: line.colour,
        "stroke-width": line.measured && panel.lines.length > 1 ? 3 : 1,
      }),
    ),
  );
}

/**
 * @param {Panels} panels
 * @param {string} title
 */
function viewAsSvg(panels, title) {
  const size = { width: SAVED.width, height: 30 + panels.length * SAVED.panel };
  const figure = svgElement(
    "svg",
    { ...size, viewBox: `0 0 ${size.width} ${size.height}`, "font-family": "sans-serif", "font-size": 12 },
    svgElement("rect", { ...size, fill: "white" }),
    svgElement("text", { x: SAVED.left, y: 16 }, title + ". Times are UTC."),
    ...panels.map(panelAsSvg),
  );
  return new XMLSerializer().serializeToString(figure);
}

/**
 * @param {TraceBox} container
 * @param {Plot} plot
 */
function saveButtons(container, plot) {
  return Object.entries({ svg: viewAsSvg, csv: viewAsCsv }).map(([extension, write]) => {
    const button = document.createElement("button");
    button.textContent = extension.toUpperCase();
    button.addEventListener("click", () => {
      const link = document.createElement("a");
      link.href = URL.createObjectURL(new Blob([write(visiblePanels(container, plot), container.dataset.title ?? "")]));
      link.download = `${container.parentElement?.id.replace("exhibit-", "")}-view.${extension}`;
      link.click();
    });
    return button;
  });
}
