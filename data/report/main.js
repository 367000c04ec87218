// The page, from top to bottom.

function notesBox(title, notes) {
  return html("div", { class: "notes" }, html("strong", {}, title), html("ul", {}, notes.map((note) => html("li", {}, note))));
}

function whosePlay() {
  const { runs, bot_runs: bots } = report.all;
  if (bots === runs) return `${counted(runs, "run")} by bots; no people were measured.`;
  return bots === 0 ? `${counted(runs, "run")} by people.` : `${counted(runs - bots, "run")} by people and ${bots} by bots.`;
}

const sections = [
  ["figures", "Figures", figuresSection],
  ["curves", "Play against plan", curvesSection],
  ["rooms", "Rooms furthest from their plan", roomsSection],
  ["switches", "Switches", switchesSection],
  ["players", "Players", playersSection],
  ["runs", "Runs", runsSection],
  ["run", "One run", runSection],
];

const titles = [...new Set(report.verdicts.map((verdict) => verdict.title))];
if (titles.length <= 3) document.title = document.querySelector("h1").textContent = `${titles.join(", ")}: playtest report`;

fill(document.querySelector("main"), {}, [
  html("section", { id: "verdicts" }, report.verdicts.map(verdictBox)),
  explain(whosePlay(), ` Made by Crescendo ${report.version}.`),
  html("nav", {}, sections.map(([id, title]) => html("a", { href: `#${id}` }, title))),
  report.notes.length > 0 && notesBox("Notes on the logs", report.notes),
  sections.map(([id, title, body]) => html("section", { id }, html("h2", {}, title), body())),
]);
