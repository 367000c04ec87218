// Routes, harm and deaths on a floor's picture, for one run or for all runs of that floor.

const floorMeasures = {
  damage: { value: (room) => room.felt, format: fixed, unit: "felt" },
  deaths: { value: (room) => room.deaths, format: (value) => fixed(value, value % 1 ? 1 : 0), unit: "deaths" },
  time: { value: (room) => room.seconds, format: (value) => `${fixed(value, 0)} s`, unit: "in the room" },
};

/** From light to dark, so that it reads by lightness alone. */
const heatStops = [[255, 247, 214], [250, 190, 90], [222, 100, 50], [150, 40, 80], [70, 20, 90]];

function heat(share) {
  const place = share * (heatStops.length - 1);
  const [from, to] = [heatStops[Math.floor(place)], heatStops[Math.ceil(place)]];
  return `rgb(${from.map((channel, i) => Math.round(channel + (to[i] - channel) * (place % 1))).join(" ")})`;
}

/** Undoes page_footprints in report.cpp. */
function footprints(text) {
  const last = { t: 0, x: 0, y: 0 };
  return (text ? text.split(",") : []).map((print) => {
    const [t, x, y, damage] = print.split(" ").map(Number);
    Object.assign(last, { t: last.t + t, x: last.x + x, y: last.y + y });
    return { ...last, t: last.t / 10, damage: damage / 1000 };
  });
}

/** One run's play of a floor, with times counted from the hero's arrival. */
function playOf(floor) {
  const [route, hits, deaths] = [floor.route, floor.hits, floor.deaths].map(footprints);
  const all = [...route, ...hits, ...deaths];
  const arrival = all.reduce((least, print) => Math.min(least, print.t), Infinity);
  all.forEach((print) => (print.t -= arrival));
  return { floor, route, hits, deaths, seconds: all.reduce((most, print) => Math.max(most, print.t), 0) };
}

const minutes = (seconds) => `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;

function routeLine(route, byRoom) {
  const longestStride = 4;  // Cells. A hero who moves further has been teleported, or has died.
  const jumps = (step, before) => !before || (!byRoom && Math.hypot(step.x - before.x, step.y - before.y) > longestStride);
  const d = route.map((step, i) => (jumps(step, route[i - 1]) ? "M" : "L") + middleOf(step)).join("");
  return svg("path", { class: byRoom ? "route by-room" : "route", d });
}

/** What had happened `until` so many seconds. `unit` is about one pixel of the screen. */
function playMarks(plays, until, unit) {
  const soFar = (prints) => prints.filter((print) => print.t <= until);
  const byCell = (kind) => [...groupBy(plays.flatMap((play) => soFar(play[kind])), (print) => `${print.x},${print.y}`).values()];
  const disc = (kind, cell, pixels, tip) => {
    const [cx, cy] = middleOf(cell);
    return svg("circle", { class: kind, cx, cy, r: pixels * unit }, svg("title", {}, `${tip} at ${cell.x},${cell.y}`));
  };
  const harm = byCell("hits").map((hits) => {
    const lost = sum(hits, (hit) => hit.damage) / plays.length;
    const tip = `${fixed(100 * lost, lost < 0.01 ? 1 : 0)}% of health lost${plays.length > 1 ? " a run" : ""}`;
    return disc("harm", hits[0], Math.min(2 + 14 * Math.sqrt(lost), 24), tip);
  });
  const deaths = byCell("deaths").map((falls) => {
    const [x, y] = middleOf(falls[0]);
    return svg("text", { class: "death", x, y, "font-size": Math.min(20 + 4 * Math.sqrt(falls.length), 44) * unit }, "✖",
      svg("title", {}, `${counted(falls.length, "death")} at ${falls[0].x},${falls[0].y}`));
  });
  const heroes = plays.filter((play) => until < play.seconds && soFar(play.route).length > 0)
    .map((play) => disc("hero", soFar(play.route).at(-1), plays.length > 1 ? 4 : 7, play.floor.run.log));
  const routes = plays.map((play) => routeLine(soFar(play.route), play.floor.by_room));
  return [svg("g", { "stroke-opacity": Math.max(0.9 / Math.sqrt(plays.length), 0.08) }, routes), harm, deaths, heroes];
}

/** Each room's number, and a measure of it over these plays of the floor. */
function roomBadges(floor, floors, chosen, unit) {
  const { value, format, unit: measure } = floorMeasures[floorView.measure];
  const valueAt = (i) => mean(floors.map((one) => one.rooms[i]).filter((room) => room.visits > 0), value);
  const most = floor.rooms.reduce((found, _, i) => Math.max(found, valueAt(i) || 0), 1);
  return floor.rooms.map((room, i) => {
    const entered = Number.isFinite(valueAt(i));
    const text = entered ? `#${room.room}  ${format(valueAt(i))}` : `#${room.room}`;
    const tip = `room ${room.room}, ${room.symbol}: ` + (!entered ? "not entered" : `${format(valueAt(i))} ${measure}` +
      (room.task ? `; planned ${fixed(room.planned)}` : "") + (room.enemies ? `; ${room.enemies}` : ""));
    // Above the room's far corner, where it hides no play.
    const [x, y] = projected(room.x, room.y);
    const [width, height] = [(7 * text.length + 8) * unit, 18 * unit];
    const box = { x: x - width / 2, y: y - height, width, height, rx: 4 * unit };
    return svg("g", { class: `room ${entered ? "" : "unentered"} ${room === chosen ? "chosen" : ""}` },
      svg("title", {}, tip),
      room === chosen && svg("polygon", { points: cornersOf(room).join(" ") }),
      svg("rect", { ...box, ...(entered ? { fill: heat(valueAt(i) / most) } : {}) }),
      svg("text", { x, y: y - height / 2, "font-size": 12 * unit, fill: !entered || valueAt(i) / most > 0.56 ? "#fff" : "#000" }, text));
  });
}

/** For a log that does not store its floors. */
function roomOutlines(floor) {
  const middles = new Map(floor.rooms.map((room) => [room.room, projected(room.x + room.w / 2, room.y + room.h / 2)]));
  const links = floor.links.filter((ends) => ends.every((end) => middles.has(end)));
  return svg("g", { class: "outlines" },
    links.map((ends) => svg("polyline", { points: ends.map((end) => middles.get(end)).join(" ") })),
    floor.rooms.map((room) => svg("polygon", { points: cornersOf(room).join(" ") })));
}

function planLegend(plays, picture) {
  const key = (kind, mark, text) => html("span", {}, html("span", { class: `key ${kind}` }, mark), text);
  return html("div", { class: "controls small" },
    key("route", "━", "route"), key("harm", "●", "health lost (larger is more)"), key("death", "✖", "death"),
    faint("Click the picture to zoom. ",
      plays.some((play) => play.floor.by_room) && "A dashed route is of a log that gives only rooms, so its marks are at their middles. ",
      !picture ? "The log does not store this floor's tiles." : hasArt(picture) ? "Art: FLARE, CC-BY-SA." :
        "The art that this floor was played with is not installed, so only its shape is drawn."));
}

/** Calls `show` with the seconds chosen. It can also run by itself. */
function timeSlider(seconds, show) {
  const timesRealTime = 8;
  const slider = html("input", { type: "range", id: "time", min: 0, max: Math.ceil(seconds), step: 0.2, "aria-label": "Time on this floor", input: update });
  const clock = html("output");
  const button = html("button", { click: toggle }, "Play");
  let timer = null;
  function update() {
    clock.textContent = `${minutes(slider.valueAsNumber)} of ${minutes(Math.ceil(seconds))}`;
    show(slider.valueAsNumber);
  }
  function toggle() {
    if (!timer && slider.valueAsNumber >= seconds) slider.value = 0;
    timer = timer ? clearInterval(timer) : setInterval(advance, 200 / timesRealTime);
    button.textContent = timer ? "Pause" : "Play";
  }
  function advance() {
    slider.stepUp();
    update();
    if (slider.valueAsNumber >= seconds || !slider.isConnected) toggle();
  }
  slider.value = slider.max;
  update();
  return html("div", { class: "controls timeline" }, button, slider, clock);
}

function floorPlan(floor, chosen) {
  const floors = floorView.pooled ? floor.twins : [floor];
  const plays = floors.map(playOf);
  const picture = floor.picture || floor.twins.find((twin) => twin.picture)?.picture;
  const [ground, marks, badges] = [svg("g", {}, !picture && roomOutlines(floor)), svg("g"), svg("g")];
  const plan = svg("svg", { class: "plan", role: "img", "aria-label": `Floor ${floor.segment + 1}`, click: zoom }, ground, marks, badges);
  let whole = boundsOf(floor.rooms.flatMap(cornersOf), 5 * halfCell.w);
  let focus = null;
  let until = Infinity;

  function draw() {
    const closeUp = { w: 1000, h: 560 };
    const { x, y, w, h } = focus ? { x: focus.x - closeUp.w / 2, y: focus.y - closeUp.h / 2, ...closeUp } : whole;
    const unit = Math.max(w / 1130, h / 640);
    plan.setAttribute("viewBox", `${x} ${y} ${w} ${h}`);
    plan.classList.toggle("zoomed", Boolean(focus));
    marks.replaceChildren(...playMarks(plays, until, unit).flat());
    badges.replaceChildren(...roomBadges(floor, floors, chosen, unit));
  }
  function zoom(event) {
    focus = focus ? null : new DOMPoint(event.clientX, event.clientY).matrixTransform(plan.getScreenCTM().inverse());
    draw();
  }
  if (picture) {
    floorPicture(picture).then(({ image, box }) => {
      ground.append(image);
      whole = box;
      draw();
    });
  }
  const slider = timeSlider(plays.reduce((most, play) => Math.max(most, play.seconds), 0), (seconds) => {
    until = seconds;
    draw();
  });
  return html("figure", {}, plan, slider, planLegend(plays, picture));
}

/** Kept from one run to the next. */
const floorView = { measure: "damage", pooled: false, segment: null };

function floorPlans(run, chosen) {
  const floors = run.floors.filter((floor) => floor.rooms.length > 0);
  if (floors.length === 0) return explain("This log does not give its floors' shapes.");

  const section = html("div", { class: "floors" });
  const deathsOn = (floor) => sum(floor.rooms, (room) => room.deaths);
  const harmOn = (floor) => deathsOn(floor) + sum(floor.rooms, (room) => room.felt) / 100;
  const worst = floors.reduce((found, floor) => (harmOn(floor) > harmOn(found) ? floor : found));
  const choice = (attributes, checked, ...label) =>
    html("label", {}, Object.assign(html("input", attributes), { checked }), " ", label);
  function draw(change) {
    Object.assign(floorView, change);
    const shown = floors.find((floor) => floor.segment === floorView.segment) ?? worst;
    const tabs = floors.map((floor) =>
      choice({ type: "radio", name: "floor", value: floor.segment + 1, change: () => draw({ segment: floor.segment }) }, floor === shown,
        `${floor.segment + 1}. ${floor.title}`, deathsOn(floor) > 0 && [" ", faint(counted(deathsOn(floor), "death"))]));
    const measures = Object.keys(floorMeasures).map((measure) =>
      choice({ type: "radio", name: "measure", value: measure, change: () => draw({ measure }) }, floorView.measure === measure, measure));
    const pooling = shown.twins.length > 1 &&
      choice({ type: "checkbox", name: "pooled", value: "all", change: (event) => draw({ pooled: event.target.checked }) }, floorView.pooled,
        `all ${shown.twins.length} runs of this floor`);
    const focused = section.contains(document.activeElement) && document.activeElement;
    section.replaceChildren(
      html("div", { class: "controls" }, "Floor", tabs),
      html("div", { class: "controls" }, "Rooms show", measures, pooling, faint(`hero level ${shown.level}`)),
      floorPlan(shown, chosen));
    if (focused) section.querySelector(`[name="${focused.name}"][value="${focused.value}"]`)?.focus();
  }
  draw(chosen ? { segment: chosen.segment } : {});
  return section;
}

