// The diary: its marks, their history, and the file.

const SNAP_PIXELS = 8;
const LEAST_EDGE_WATTS = 30;
const STORE = "nilm-diary-" + house.storageKey;

const diary = { marks: house.marks, complete: house.complete };
const undone = [];
let saved = JSON.stringify(diary);
let selected = null;

const isUnsaved = () => JSON.stringify(diary) !== saved;

function restoreMarks() {
  try {
    const stored = JSON.parse(localStorage.getItem(STORE));
    if (stored) {
      Object.assign(diary, stored.diary);
      saved = stored.saved;
    }
  } catch {
    say("This browser keeps no marks over a reload, so save the diary before you leave.");
  }
}

function storeMarks() {
  try {
    localStorage.setItem(STORE, JSON.stringify({ diary, saved }));
  } catch {
    say("This browser keeps no marks over a reload, so save the diary before you leave.");
  }
}

function change(edit) {
  undone.push(JSON.stringify(diary));
  edit();
  storeMarks();
  listMarks();
}

function undo() {
  if (!undone.length) return;
  Object.assign(diary, JSON.parse(undone.pop()));
  selected = null;
  storeMarks();
  listMarks();
  say("Undone.");
}

function select(mark) {
  selected = mark;
  if (mark) byId("name").value = mark.appliance;
  listMarks();
}

function deleteSelected() {
  if (selected) change(() => ([diary.marks, selected] = [diary.marks.filter((mark) => mark !== selected), null]));
}

// The start of the sample after the mains' largest step near a time; without one, of the nearest sample.
function snapped(time) {
  const reach = Math.round((SNAP_PIXELS * (shown.to - shown.from)) / plotWidth() / house.period);
  const near = Math.max(0, Math.min(mains.length, Math.round((time - house.start) / house.period)));
  let [best, largest] = [near, LEAST_EDGE_WATTS];
  for (let i = Math.max(1, near - reach); i <= Math.min(mains.length - 1, near + reach); i++) {
    const step = mains[i] == null || mains[i - 1] == null ? 0 : Math.abs(mains[i] - mains[i - 1]);
    if (step > largest) [best, largest] = [i, step];
  }
  return timeOf(best);
}

function drawMarks(chart, named) {
  const { top, height } = chart.bbox;
  const unit = devicePixelRatio;
  clipped(chart, (pen, x) => {
    pen.font = 12 * unit + "px Arial, sans-serif";
    pen.textAlign = "left";
    pen.textBaseline = "top";
    let free = -Infinity;
    for (const mark of named ? diary.marks.filter((each) => each.to > shown.from && each.from < shown.to) : []) {
      const [left, width] = [x(mark.from), Math.max(2 * unit, x(mark.to) - x(mark.from))];
      const colour = mark.ran ? colourOf(mark.appliance) : "#777777";
      pen.fillStyle = colour + (mark === selected ? "66" : "33");
      pen.fillRect(left, top, width, height);
      if (width < 12 * unit) continue;
      const [label, at] = [(mark.ran ? "" : "not ") + mark.appliance, Math.max(chart.bbox.left, left) + 3 * unit];
      pen.fillStyle = INK;
      pen.fillText(label, at, top + (at < free ? 20 : 6) * unit);
      free = at < free ? free : at + pen.measureText(label).width;
    }
    for (const span of [underReview(), drag?.span].filter(Boolean)) {
      pen.strokeStyle = INK;
      pen.lineWidth = unit;
      pen.setLineDash([4 * unit, 3 * unit]);
      pen.strokeRect(x(span.from), top + unit, x(span.to) - x(span.from), height - 2 * unit);
    }
  });
}

function listMarks() {
  diary.marks.sort((a, b) => a.from - b.from);
  const body = byId("marks").tBodies[0];
  body.replaceChildren();
  for (const mark of diary.marks) {
    const row = element("tr", "", body);
    for (const text of [mark.appliance, localText(mark.from), localText(mark.to), mark.ran ? "yes" : "no"]) element("td", text, row);
    row.classList.toggle("selected", mark === selected);
    row.onclick = () => {
      select(mark);
      showAround(mark);
      scrollTo(0, 0);
    };
  }
  const names = new Set([...diary.marks.map((mark) => mark.appliance), ...COMMON_APPLIANCES, ...colours.keys()]);
  byId("names").replaceChildren(...[...names].map((name) => new Option(name)));
  byId("complete").checked = diary.complete;
  byId("undo").disabled = !undone.length;
  byId("delete").disabled = !selected;
  byId("save").disabled = !diary.marks.length;
  byId("save").classList.toggle("unsaved", isUnsaved());
  redraw();
}

function diaryCsv() {
  // A leading apostrophe keeps a spreadsheet from running a name as a formula.
  const cell = (text) => '"' + text.replace(/^[=+\-@]/, "'$&").replaceAll('"', '""') + '"';
  const yes = (value) => (value ? "yes" : "no");
  const rows = diary.marks.map((mark) => [cell(mark.appliance), withOffset(mark.from), withOffset(mark.to), yes(mark.ran), yes(diary.complete)]);
  return ["appliance,from,to,ran,complete", ...rows, ""].join("\n");
}

function saveDiary() {
  const link = element("a", "");
  link.href = URL.createObjectURL(new Blob([diaryCsv()], { type: "text/csv" }));
  link.download = "diary.csv";
  link.click();
  saved = JSON.stringify(diary);
  storeMarks();
  listMarks();
  say(`Saved ${diary.marks.length} marks as diary.csv, among the browser's downloads.`);
}

function cellsOf(line, separator) {
  const cell = new RegExp(`(?:^|${separator})(?:"((?:[^"]|"")*)"|([^${separator}]*))`, "g");
  return [...line.matchAll(cell)].map((found) => (found[1]?.replaceAll('""', '"') ?? found[2]).trim());
}

function timeIn(cell) {
  const parts = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?$/.exec(cell ?? "");
  const time = parts ? Date.parse(`${parts[1]}T${parts[2]}${parts[3] ?? "Z"}`) : NaN;
  return parts?.[3] ? time : fromLocal(time);
}

// Adds the rows of a diary with ISO times. The command line reads every other kind.
function loadDiary(name, text) {
  const lines = text.replace(/^\uFEFF/, "").split(/\r\n?|\n/);
  const separator = /[;\t]/.exec(lines[0])?.[0] ?? ",";
  const headings = cellsOf(lines[0].toLowerCase(), separator);
  const [added, unread] = [[], []];
  let complete = true;
  lines.forEach((line, index) => {
    const row = Object.fromEntries(cellsOf(line, separator).map((cell, column) => [headings[column], cell]));
    if (index === 0 || !Object.values(row).some(Boolean)) return;
    const mark = { appliance: row.appliance?.replace(/^'(?=[=+\-@])/, ""), from: timeIn(row.from), to: timeIn(row.to), ran: !/^no$/i.test(row.ran) };
    complete &&= !/^no$/i.test(row.complete);
    if (!mark.appliance || !(mark.to > mark.from) || !/^(yes|no|)$/i.test(row.ran ?? "")) unread.push(index + 1);
    else if (!diary.marks.some((other) => JSON.stringify(other) === JSON.stringify(mark))) added.push(mark);
  });
  if (added.length) change(() => Object.assign(diary, { complete: complete && (diary.complete || !diary.marks.length), marks: [...diary.marks, ...added] }));
  const mend = ` Not read: line ${unread.slice(0, 10).join(", ")}. The page reads the columns appliance, from and to, with times such as 2024-03-01 19:30; give any other diary to nilm view with --diary.`;
  say(`Added ${added.length} marks from ${name}.` + (unread.length ? mend : ""));
}
