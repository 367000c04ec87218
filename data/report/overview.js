// The sections about all runs, with groups side by side.

function estimateCell(estimate, format = fixed) {
  if (!estimate || estimate.value === null) return "–";
  const range = estimate.low === null ? "" : `${format(estimate.low)} to ${format(estimate.high)}, `;
  return [html("strong", {}, format(estimate.value)), " ", faint(range, counted(estimate.runs, "run"))];
}

function figuresSection() {
  const row = (title, meaning, cell) => [[title, html("br"), faint(meaning)], ...report.groups.map(cell)];
  const percent = (share) => `${fixed(100 * share, 0)}%`;
  const outcomes = (group) => Object.entries(group.outcomes).map(([name, count]) => `${count} ${name}`).join(", ");
  const classes = Object.keys(report.all.by_class);
  const rows = [
    ["Runs", ...report.groups.map(outcomes)],
    row("Error of felt against target", "by tenths of target; 0 is a perfect fit",
      (group) => estimateCell(group.felt_against_target.error)),
    ...(classes.length > 1 ? classes : []).map((name) =>
      [faint(`… as ${name}`), ...report.groups.map((group) => estimateCell(group.by_class[name]?.error))]),
    row("Rank correlation of planned and felt", "over single rooms; 1 is the same order",
      (group) => estimateCell(group.rank_correlation)),
    [faint("… with the plans shuffled"), ...report.groups.map((group) => estimateCell(group.shuffled_correlation))],
    row("Gap to the starting curve", "mean felt less that curve, after the first floor",
      (group) => estimateCell(group.gap, signed)),
    ["Deaths a run", ...report.groups.map((group) => estimateCell(group.deaths))],
    ["Minutes a run", ...report.groups.map((group) => estimateCell(group.minutes, (value) => fixed(value, 1)))],
  ];
  if (report.all.style_recognised.value !== null) {
    rows.push(row("Bots' style recognised", "by the second checkpoint", (group) => estimateCell(group.style_recognised, percent)));
  }
  return [
    explain("Ranges are 95% intervals. Safe rooms and rooms that nobody entered are left out."),
    plainTable(["", ...report.groups.map((group) => (compared ? group.name : "All runs"))], rows),
  ];
}

function progressSeries(group) {
  const slices = 20;
  const rooms = group.members.flatMap((run) => run.measured);
  const bySlice = [...groupBy(rooms, (room) => Math.min(slices - 1, Math.floor(room.progress * slices)))];
  bySlice.sort(([a], [b]) => a - b);
  return ["target", "planned", "felt"].map((kind) => ({
    kind,
    name: kind,
    points: bySlice.map(([, slice]) => {
      const values = slice.map((room) => room[kind]);
      const y = mean(values, (value) => value);
      const [low, high] = [quantile(values, 0.25), quantile(values, 0.75)];
      const tip = `${kind}: mean ${fixed(y)}, middle half ${fixed(low)} to ${fixed(high)}, ${counted(slice.length, "room")}`;
      return { x: mean(slice, (room) => room.progress), y, low, high, tip };
    }),
  }));
}

function tenthSeries(group) {
  const points = group.felt_against_target.tenths.map(({ target, felt }) => ({
    x: target, y: felt.value, low: felt.low, high: felt.high,
    tip: `target ${fixed(target)}, felt ${fixed(felt.value)}, ${counted(felt.rooms, "room")}`,
  }));
  return [
    { kind: "target", name: "felt = target", points: [{ x: 0, y: 0 }, { x: 1, y: 1 }] },
    { kind: "felt", name: "mean felt, with its 95% interval", points },
  ];
}

function curvesSection() {
  // Groups share their scale, or they could not be compared by eye.
  const charts = (seriesOf, xTitle, yTitle) => {
    const all = report.groups.map(seriesOf);
    const highest = highestOf(all.flat());
    return all.map((series, i) =>
      html("div", {}, compared && html("h3", {}, report.groups[i].name), lineChart({ series, xTitle, yTitle, highest })));
  };
  const overProgress = charts(progressSeries, "progress through the run", "difficulty");
  const byTenth = charts(tenthSeries, "target (rooms grouped into tenths)", "felt");
  const rows = compared ? [overProgress, byTenth] : [[overProgress, byTenth]];
  return [
    explain("Target is what the curve asked for, planned what was built, and felt the health that it cost. " +
      "Over progress, lines are means and bands hold the middle half of the rooms."),
    rows.map((row) => html("div", { class: "columns" }, row)),
  ];
}

const missColumns = [
  numberColumn("Planned", (row) => row.planned),
  numberColumn("Felt", (row) => row.felt),
  numberColumn("Off by", (row) => row.felt - row.planned, signed),
  countColumn("Deaths", (row) => row.deaths),
];

function roomsSection() {
  const pooled = (rooms) => ({
    first: rooms[0],
    count: rooms.length,
    planned: mean(rooms, (room) => room.planned),
    felt: mean(rooms, (room) => room.felt),
    deaths: sum(rooms, (room) => room.deaths),
  });
  const worstFirst = (key) =>
    [...groupBy(report.runs.flatMap((run) => run.measured), key).values()]
      .map(pooled)
      .sort((a, b) => Math.abs(b.felt - b.planned) - Math.abs(a.felt - a.planned));
  const place = ({ first }) => `seed ${first.run.seed}, floor ${first.segment + 1}, room ${first.room}`;
  const kind = textColumn("Kind", ({ first }) => first.symbol);
  const single = [
    textColumn("Room", place, (row) => link(place(row), () => showRun(row.first.run, row.first))),
    kind, countColumn("Runs", (row) => row.count), ...missColumns, textColumn("Enemies", ({ first }) => first.enemies),
  ];
  return [
    explain("A room that several runs played counts once, by its mean. Choose one to see it on its floor."),
    html("div", { id: "single-rooms" }, sortedTable(single, worstFirst((room) => room.twins))),
    html("h3", {}, "By kind of room"),
    sortedTable([kind, countColumn("Rooms", (row) => row.count), ...missColumns], worstFirst((room) => room.symbol)),
  ];
}

const runColumn = (run) =>
  textColumn("Run", (row) => run(row).log, (row) => link(run(row).log, () => showRun(run(row))));

function switchesSection() {
  const switches = report.runs.flatMap((run) => run.checkpoints).filter((checkpoint) => checkpoint.switched);
  if (switches.length === 0) return explain("No curve was switched or shifted in these runs.");
  return sortedTable([
    runColumn((row) => row.run),
    ...groupColumns((row) => row.run),
    countColumn("Checkpoint", (row) => row.segment),
    textColumn("From", (row) => row.from),
    textColumn("To", (row) => row.to),
    textColumn("By", (row) => row.by),
    textColumn("Reason", (row) => row.reason),
  ], switches);
}

function playersSection() {
  const styleCell = (group, style) => {
    const count = group.members.filter((run) => run.style === style).length;
    const width = (120 * count) / group.members.length;
    return [count > 0 && html("span", { class: "bar", style: `width: ${width}px` }), counted(count, "run")];
  };
  const skillCell = (group) => {
    const skills = group.members.map((run) => run.skill);
    const at = (share) => fixed(quantile(skills, share), 0);
    return [html("strong", {}, at(0.5)), " ", faint(`middle half ${at(0.25)} to ${at(0.75)}`)];
  };
  const styles = [...report.styles, ...(report.runs.some((run) => !run.style) ? [""] : [])];
  const heads = ["", ...report.groups.map((group) => (compared ? group.name : "All runs"))];
  const rated = Object.keys(report.all.ratings).filter((aspect) => report.all.ratings[aspect].value !== null);
  const ratingRow = (aspect) =>
    [aspect, ...report.groups.map((group) => estimateCell(group.ratings[aspect], (value) => fixed(value, 1)))];
  return html("div", { class: "columns" },
    html("div", {},
      html("h3", {}, "Styles and skill"),
      explain("The style at each run's last checkpoint. Skill runs from 0 to 100; the reference player has 50."),
      plainTable(heads, [
        ...styles.map((style) => [style || "not judged", ...report.groups.map((group) => styleCell(group, style))]),
        ["median skill", ...report.groups.map(skillCell)],
      ])),
    html("div", { id: "ratings" },
      html("h3", {}, "Ratings"),
      rated.length === 0
        ? explain("Nobody rated these runs.")
        : [explain("Means of the floors' ratings, from 1 to 10."), plainTable(heads, rated.map(ratingRow))]));
}

function runsSection() {
  return sortedTable([
    runColumn((run) => run),
    ...groupColumns((run) => run),
    textColumn("Player", (run) => run.who),
    textColumn("Class", (run) => run.hero_class),
    ...(report.runs.some((run) => run.start) ? [textColumn("Began at", (run) => run.start)] : []),
    textColumn("Outcome", (run) => run.outcome),
    textColumn("Style", (run) => run.style),
    countColumn("Skill", (run) => run.skill),
    numberColumn("Planned", (run) => mean(run.measured, (room) => room.planned)),
    numberColumn("Felt", (run) => mean(run.measured, (room) => room.felt)),
    countColumn("Deaths", (run) => run.deaths),
    numberColumn("Minutes", (run) => run.seconds / 60, (value) => fixed(value, 1)),
  ], report.runs);
}

