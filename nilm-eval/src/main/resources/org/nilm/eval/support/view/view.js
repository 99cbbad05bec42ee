// Ties the pointer, the keys and the buttons to the plots and the diary.

const LEAST_DRAG_PIXELS = 4;
const GRIP_PIXELS = 6;
const KEYS = { z: "mode-zoom", m: "mode-mark", u: "undo", n: "next", p: "previous", y: "confirm", x: "reject", a: "all", "+": "zoom-in", "=": "zoom-in",
  "-": "zoom-out", ArrowLeft: "earlier", ArrowRight: "later", Delete: "delete", Backspace: "delete" };

let marking = false;
let drag = null;

function setMode(toMarking) {
  marking = toMarking;
  byId("mode-mark").setAttribute("aria-pressed", marking);
  byId("mode-zoom").setAttribute("aria-pressed", !marking);
  say(marking ? "Drag over a run to mark it. Drag a mark, or one of its edges, to move it." : "Drag over a stretch to zoom in.");
}

function startDrag(time, pixel, marks) {
  const grip = (GRIP_PIXELS * (shown.to - shown.from)) / plotWidth();
  const under = diary.marks.filter((mark) => mark.from - grip < time && time < mark.to + grip);
  const mark = under.includes(selected) ? selected : under[0];
  const edge = mark && ["from", "to"].find((end) => Math.abs(mark[end] - time) < grip);
  drag = { time, pixel, marks, mark, edge, span: null };
}

function draggedSpan(time) {
  const { mark, edge } = drag;
  if (!drag.marks) return { from: Math.min(time, drag.time), to: Math.max(time, drag.time) };
  const fixed = !mark ? snapped(drag.time) : edge ? mark[edge === "from" ? "to" : "from"] : snapped(mark.from + time - drag.time);
  const moved = mark && !edge ? fixed + mark.to - mark.from : snapped(time);
  return { from: Math.min(fixed, moved), to: Math.max(fixed, moved, Math.min(fixed, moved) + house.period) };
}

function finishDrag() {
  const { span, mark, marks } = drag;
  drag = null;
  if (!span) return select(mark ?? null);
  if (!marks) return show(span.from, span.to);
  const made = mark ?? { appliance: byId("name").value.trim() || "unnamed", ...span, ran: true };
  change(() => (mark ? Object.assign(mark, span) : diary.marks.push(made)));
  select(made);
  if (mark) return;
  byId("name").focus();
  byId("name").select();
  say("Type what ran, and press Enter.");
}

function followPointer(chart) {
  const pixelOf = (event) => event.clientX - chart.over.getBoundingClientRect().left;
  const timeAt = (event) => chart.posToVal(pixelOf(event), "x");
  chart.over.onpointerdown = (event) => {
    if (event.button !== 0) return;
    // A name that is being typed belongs to the mark that was selected before.
    byId("name").blur();
    chart.over.setPointerCapture(event.pointerId);
    startDrag(timeAt(event), pixelOf(event), marking || event.shiftKey);
  };
  chart.over.onpointermove = (event) => {
    if (!drag || (!drag.span && Math.abs(pixelOf(event) - drag.pixel) < LEAST_DRAG_PIXELS)) return;
    drag.span = draggedSpan(timeAt(event));
    redraw();
  };
  chart.over.onpointerup = () => drag && finishDrag();
  chart.over.onpointercancel = () => {
    drag = null;
    redraw();
  };
  chart.over.ondblclick = () => marking || byId("all").click();
  const onWheel = (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoom(event.deltaY > 0 ? 1.25 : 0.8, timeAt(event));
  };
  chart.over.addEventListener("wheel", onWheel, { passive: false });
}

function onKey(event) {
  if (event.target.matches("input:not([type=checkbox]), select")) {
    if (event.key === "Enter" || event.key === "Escape") event.target.blur();
    return;
  }
  const command = event.ctrlKey || event.metaKey;
  const button = byId(command ? event.key === "z" && "undo" : (KEYS[event.key] ?? "rename-" + event.key));
  if (!button || event.altKey) return;
  event.preventDefault();
  button.click();
}

function setUpControls() {
  const actions = {
    "mode-zoom": () => setMode(false),
    "mode-mark": () => setMode(true),
    earlier: () => pan(-0.5),
    later: () => pan(0.5),
    "zoom-in": () => zoom(0.5),
    "zoom-out": () => zoom(2),
    all: () => show(house.start, timeOf(mains.length)),
    delete: deleteSelected,
    undo,
    save: saveDiary,
    load: () => byId("file").click(),
  };
  for (const [id, action] of Object.entries(actions)) byId(id).onclick = action;
  byId("name").onchange = () => {
    const appliance = byId("name").value.trim();
    if (selected && appliance && appliance !== selected.appliance) change(() => (selected.appliance = appliance));
  };
  byId("complete").onchange = () => change(() => (diary.complete = byId("complete").checked));
  byId("file").onchange = async () => {
    const [file] = byId("file").files;
    if (file) loadDiary(file.name, await file.text());
    byId("file").value = "";
  };
  addEventListener("keydown", onKey);
  addEventListener("beforeunload", (event) => isUnsaved() && event.preventDefault());
  // A scroll bar that appears narrows the page without a resize event.
  new ResizeObserver(() => requestAnimationFrame(refit)).observe(byId("plots"));
  function refit() {
    if (panels[0].chart.width === plotWidth()) return;
    for (const { chart } of panels) chart.setSize({ width: plotWidth(), height: chart.height });
    show(shown.from, shown.to);
    drawEnergy();
  }
}

async function start() {
  byId("title").textContent = house.house;
  byId("simulated").hidden = !house.simulated;
  for (const note of house.notes) element("p", note, byId("notes"));
  byId("help").textContent = `Times are in ${house.zone}. Double-click shows everything, and Ctrl with the wheel zooms. A red strip at the top is a gap,` +
    " and triangles are switching events. Click a name to hide its line.";
  for (const line of [house.mains, ...house.beside, ...house.stacks.flatMap((stack) => stack.lines)]) {
    [line.watts, line.hours] = await Promise.all([unpack(line.watts), unpack(line.energy)]);
  }
  [mains, gaps, events] = [house.mains.watts, await unpack(house.gaps), await unpack(house.events)];
  for (const stack of house.stacks) for (const line of stack.lines) colourOf(line.name);
  addPanel(house.beside.length ? "Mains and solar power" : "Measured", house.beside, false);
  for (const stack of house.stacks) addPanel(stack.title, stack.lines, true);
  for (const { chart } of panels) followPointer(chart);
  setUpControls();
  setMode(false);
  restoreMarks();
  byId("all").click();
  setUpReview();
  setUpEnergy();
  listMarks();
  document.body.dataset.ready = "true";
}

start();
