// The house's data, and its clock. Times are milliseconds since 1970; a local time is one with the zone's offset added.

const house = JSON.parse(document.getElementById("house").textContent);
const [SECOND, MINUTE, HOUR, DAY] = [1000, 60000, 3600000, 86400000];
const byId = (id) => document.getElementById(id);

function element(tag, text, parent) {
  const made = document.createElement(tag);
  made.textContent = text;
  parent?.append(made);
  return made;
}

function say(text) {
  byId("status").textContent = text;
}

function offsetAt(time) {
  return (house.offsets.findLast(([from]) => from <= time) ?? house.offsets[0])[1];
}

function fromLocal(local) {
  return local - offsetAt(local - offsetAt(local));
}

function localText(time, length = house.period % MINUTE ? 19 : 16) {
  return new Date(time + offsetAt(time)).toISOString().slice(0, length).replace("T", " ");
}

function withOffset(time) {
  const offset = offsetAt(time);
  return localText(time, 19).replace(" ", "T") + (offset < 0 ? "-" : "+") + new Date(Math.abs(offset)).toISOString().slice(11, 16);
}

const TICK_STEPS = [1, 2, 5, 15, 30]
  .flatMap((count) => [count * SECOND, count * MINUTE])
  .concat([1, 2, 3, 6, 12].map((count) => count * HOUR), [1, 2, 4, 7, 14, 28, 56, 112, 364, 728].map((count) => count * DAY))
  .sort((a, b) => a - b);

// Round local times, at most so many.
function ticksBetween(from, to, most) {
  const step = TICK_STEPS.find((each) => (to - from) / each <= most) ?? to - from;
  const ticks = [];
  for (let local = Math.ceil((from + offsetAt(from)) / step) * step; fromLocal(local) <= to; local += step) {
    if (fromLocal(local) !== ticks.at(-1)) ticks.push(fromLocal(local));
  }
  return ticks;
}

function tickLabels(ticks) {
  const texts = ticks.map((tick) => localText(tick, 19));
  if (texts.every((text) => text.endsWith("00:00:00"))) return texts.map((text) => text.slice(0, 10));
  const end = texts.every((text) => text.endsWith(":00")) ? 16 : 19;
  return texts.map((text, i) => text.slice(11, end) + (texts[i - 1]?.startsWith(text.slice(0, 10)) ? "" : "\n" + text.slice(0, 10)));
}
