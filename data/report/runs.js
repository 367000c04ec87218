// The runs, unpacked, and what the sections derive from them.

/** Gives each room its place `along` the whole run, since `progress` begins again with each round of an endless one. */
function spreadRounds(tasks) {
  let round = -1;
  for (const [, rooms] of [...groupBy(tasks, (room) => room.segment)].sort(([a], [b]) => a - b)) {
    if (round < 0 || rooms.some((room) => room.progress === 0)) round += 1;
    rooms.forEach((room) => (room.along = round + room.progress));
  }
  tasks.forEach((room) => (room.along /= round + 1));
}

const sum = (items, value) => items.reduce((total, item) => total + value(item), 0);
const mean = (items, value) => sum(items, value) / items.length;

function quantile(values, share) {
  const sorted = Float64Array.from(values).sort();
  const place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (sorted[Math.ceil(place)] - below) * (place % 1);
}

function groupBy(items, key) {
  const groups = new Map();
  for (const item of items) {
    const name = key(item);
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name).push(item);
  }
  return groups;
}

const report = JSON.parse(document.getElementById("data").textContent);

/** Runs that played the very same floor, by that floor's key. */
const sameFloors = new Map();
/** The same for floors with one layout, whatever their fights: a kept floor has one in every seed. */
const sameLayouts = new Map();

function unpackRooms(run) {
  run.rooms = run.rooms.map((row) => {
    const room = { run };
    report.room_columns.forEach((name, i) => (room[name] = row[i]));
    return room;
  });
  const tasks = run.rooms.filter((room) => room.task);
  // Without its floor lines, a log gives only the order of its rooms.
  if (run.floors.length === 0) tasks.forEach((room, i) => (room.progress = i / Math.max(1, tasks.length - 1)));
  spreadRounds(tasks);
  run.tasks = tasks.sort((a, b) => a.along - b.along);
  run.measured = run.tasks.filter((room) => room.visits > 0);

  run.segments = groupBy(run.rooms, (room) => room.segment);
  for (const [segment, rooms] of run.segments) {
    const shapes = rooms.map((room) => [room.room, room.x, room.y, room.symbol, room.planned, room.foes]);
    const key = JSON.stringify([run.design, run.digest, run.seed, segment, shapes]);
    if (!sameFloors.has(key)) sameFloors.set(key, rooms.map(() => []));
    rooms.forEach((room, i) => {
      room.twins = sameFloors.get(key)[i];
      room.twins.push(room);
    });
  }
  for (const floor of run.floors) {
    floor.run = run;
    floor.rooms = (run.segments.get(floor.segment) ?? []).filter((room) => room.w > 0 && room.h > 0);
    const key = JSON.stringify([run.group, run.design, floor.segment, floor.rooms.map((room) => [room.x, room.y, room.w, room.h])]);
    if (!sameLayouts.has(key)) sameLayouts.set(key, []);
    floor.twins = sameLayouts.get(key);
    floor.twins.push(floor);
  }
}

report.runs.forEach((run, index) => {
  run.index = index;
  run.start = run.start_segment === undefined ? "" :
    `floor ${run.start_segment + 1}${run.start_room === undefined ? "" : `, room ${run.start_room}`}`;
  run.who = run.tester || run.bot || run.player;
  unpackRooms(run);
  run.deaths = sum(run.rooms, (room) => room.deaths);
  let shift = 0;
  for (const checkpoint of run.checkpoints) {
    checkpoint.run = run;
    checkpoint.switched = checkpoint.curve_before !== checkpoint.curve_after || checkpoint.shift !== shift;
    checkpoint.from = curveName(checkpoint.curve_before, shift);
    checkpoint.to = curveName(checkpoint.curve_after, checkpoint.shift);
    shift = checkpoint.shift;
  }
  run.style = likeliestStyle(run.checkpoints.at(-1)?.style ?? {});
});
report.groups.forEach((group, index) => (group.members = report.runs.filter((run) => run.group === index)));

const compared = report.groups.length > 1;
const groupColumns = (run) => (compared ? [textColumn("Group", (row) => report.groups[run(row).group].name)] : []);

function curveName(curve, shift) {
  return shift === 0 ? curve : `${curve} ${signed(shift)}`;
}

/** Empty if the game had not judged yet. */
function likeliestStyle(shares) {
  return report.styles.reduce((best, style) => (shares[style] > (shares[best] ?? 0) ? style : best), "");
}

