// Steps through the runs that a model found, the doubtful ones first.

const COMMON_APPLIANCES = ["dishwasher", "washer", "oven", "kettle", "microwave", "dryer"];

// A fridge runs too often to be worth a mark.
const isWorthReview = (run) => run.appliance !== "fridge";

const review = { sets: [], runs: [], index: -1 };

const underReview = () => review.runs[review.index];

function isSettled(run) {
  return diary.marks.some((mark) => mark.appliance === run.appliance && mark.from < run.to && mark.to > run.from);
}

function chooseRuns() {
  const doubtfulFirst = (a, b) => (a.probability ?? 1) - (b.probability ?? 1) || a.from - b.from;
  review.runs = [...review.sets[byId("review-set").selectedIndex]].sort(doubtfulFirst);
  review.index = -1;
  redraw();
}

function stepReview(direction) {
  let index = review.index + direction;
  while (direction > 0 && review.runs[index] && isSettled(review.runs[index])) index++;
  review.index = Math.max(-1, Math.min(review.runs.length, index));
  const run = underReview();
  if (!run) {
    redraw();
    return say(direction > 0 ? "No run is left to review." : "That was the first run.");
  }
  showAround(run);
  const sure = run.probability == null ? "" : `, ${Math.round(100 * run.probability)} % sure`;
  say(`Run ${index + 1} of ${review.runs.length}: ${run.appliance} at ${localText(run.from)}${sure}. Was it?`);
}

// Says what the run under review was: an appliance's name, or null for none that is known.
function settle(appliance) {
  const run = underReview();
  if (!run) return say("Press Next to go to a run first.");
  const { from, to } = run;
  change(() => {
    diary.marks = diary.marks.filter((mark) => mark.from !== from || mark.to !== to);
    diary.marks.push({ appliance: run.appliance, from, to, ran: appliance === run.appliance });
    if (appliance && appliance !== run.appliance) diary.marks.push({ appliance, from, to, ran: true });
  });
  stepReview(1);
}

function setUpReview() {
  const offer = (label, runs) => {
    if (!runs.length) return;
    review.sets.push(runs);
    byId("review-set").append(new Option(`${label} (${runs.length})`));
  };
  const models = house.stacks.filter((stack) => stack.runs.length);
  for (const stack of models) {
    const source = models.length > 1 ? stack.title + ": " : "";
    offer(source + "all runs", stack.runs.filter(isWorthReview));
    for (const line of stack.lines) offer(source + line.name, stack.runs.filter((run) => run.appliance === line.name));
  }
  byId("review").hidden = !models.length;
  if (!models.length) return;
  byId("rename").append("It was: ");
  [...COMMON_APPLIANCES, null].forEach((appliance, index) => {
    const button = element("button", (appliance ?? "the typed name") + " ", byId("rename"));
    element("kbd", index + 1, button);
    button.id = "rename-" + (index + 1);
    button.onclick = () => {
      const name = appliance ?? byId("name").value.trim();
      if (name) settle(name);
      else say("Type a name in the field Name first.");
    };
  });
  byId("review-set").onchange = () => {
    chooseRuns();
    byId("review-set").blur();
  };
  byId("next").onclick = () => stepReview(1);
  byId("previous").onclick = () => stepReview(-1);
  byId("confirm").onclick = () => settle(underReview()?.appliance);
  byId("reject").onclick = () => settle(null);
  chooseRuns();
}
