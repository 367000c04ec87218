// The section about one run.

const runPicker = html("select", { id: "run-picker", change: () => drawRun(report.runs[runPicker.value]) },
  report.runs.map((run) =>
    html("option", { value: run.index }, compared && `${report.groups[run.group].name}: `, run.log)));
const runDetail = html("div");

function runChart(run) {
  const tip = (room) => `room ${room.room}, ${room.symbol}: target ${fixed(room.target)}, ` +
    `planned ${fixed(room.planned)}, ${room.visits > 0 ? `felt ${fixed(room.felt)}` : "not entered"}`;
  const line = (kind, rooms) =>
    ({ kind, name: kind, points: rooms.map((room) => ({ x: room.along, y: room[kind], tip: tip(room) })) });
  const marks = run.checkpoints.flatMap((checkpoint) => {
    const next = run.tasks.findIndex((room) => room.segment >= checkpoint.segment);
    if (next < 1) return [];
    const x = (run.tasks[next - 1].along + run.tasks[next].along) / 2;
    const label = `${checkpoint.segment}${checkpoint.switched && run.checkpoints.length < 10 ? ` → ${checkpoint.to.slice(0, 24)}` : ""}`;
    return [{ x, label, strong: checkpoint.switched }];
  });
  const series = [line("target", run.tasks), line("planned", run.tasks), line("felt", run.measured)];
  return lineChart({ series, marks, wide: true, yTitle: "difficulty", xTitle: "progress through the run; upright lines are checkpoints" });
}

function checkpointTable(run) {
  if (run.checkpoints.length === 0) return explain("This run reached no checkpoint.");
  const rest = (plan) => fixed(mean(plan, (value) => value));
  return plainTable(["Checkpoint", "Curve", "Mean of the plan ahead", "Skill", "Style", "Why"], run.checkpoints.map((one) => [
    one.segment,
    one.switched ? html("strong", {}, `${one.from} → ${one.to}`) : one.to,
    `${rest(one.plan_before)} → ${rest(one.plan_after)}`,
    one.skill.spread > 0 ? `${fixed(one.skill.mean, 0)}\u00a0±\u00a0${fixed(one.skill.spread, 0)}` : "–",
    likeliestStyle(one.style) ? `${likeliestStyle(one.style)} ${fixed(100 * one.style[likeliestStyle(one.style)], 0)}%` : "–",
    [one.reason, one.decisions.length > 0 && html("ul", { class: "small faint" }, one.decisions.map(({ text }) => html("li", {}, text)))],
  ]));
}

function roomTable(run) {
  return sortedTable([
    countColumn("Floor", (room) => room.segment + 1),
    countColumn("Room", (room) => room.room),
    textColumn("Kind", (room) => room.symbol),
    numberColumn("Target", (room) => room.target),
    ...missColumns,
    countColumn("Foes", (room) => room.foes),
    countColumn("Kills", (room) => room.kills),
    countColumn("Seconds", (room) => room.seconds),
    textColumn("Who", (room) => room.enemies),
  ], run.measured, 100);
}

function drawRun(run, chosen) {
  const who = [run.tester && `tester ${run.tester}`, run.player !== run.bot && run.player, run.bot && `the bot ${run.bot}`];
  const facts = [
    ...who, run.hero_class, run.title || run.design, `seed ${run.seed}`, `starting curve ${run.curve}`,
    run.start && `a trial from ${run.start}`,
    run.adapt ? "adaptive" : "fixed", `${run.outcome} after ${fixed(run.seconds / 60, 1)} minutes`, counted(run.deaths, "death"),
  ];
  const ratingRow = (one) => [one.segment + 1, one.difficulty || "–", one.fun || "–", one.design || "–"];
  runPicker.value = run.index;
  runDetail.replaceChildren(html("div", {},
    html("p", { id: "run-facts" }, facts.filter(Boolean).join(" · ")),
    run.notes.length > 0 && notesBox("The game noted", run.notes),
    runChart(run),
    html("h3", {}, "Checkpoints"), checkpointTable(run),
    html("h3", {}, "Routes, harm and deaths"), floorPlans(run, chosen),
    run.ratings.length > 0 &&
      [html("h3", {}, "Ratings"), plainTable(["Floor", "Difficulty", "Fun", "Design"], run.ratings.map(ratingRow))],
    html("details", {}, html("summary", {}, "Every room entered"), roomTable(run))));
}

function showRun(run, room) {
  drawRun(run, room);
  const plan = runDetail.querySelector(".chosen")?.closest("figure");
  (plan ?? document.getElementById("run")).scrollIntoView({ block: plan ? "center" : "start" });
}

function runSection() {
  const count = report.runs.length;
  const stepper = (label, by) =>
    html("button", { click: () => drawRun(report.runs[(Number(runPicker.value) + by + count) % count]) }, label);
  drawRun(report.runs[0]);
  return [count > 1 && html("div", { class: "controls" }, html("label", {}, "Run ", runPicker), stepper("Previous", -1), stepper("Next", 1)), runDetail];
}

