// Floor plans, coloured by what happened in each room.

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

function boundsOf(boxes) {
  const least = (value) => boxes.reduce((found, box) => Math.min(found, value(box)), Infinity);
  const [x, y] = [least((box) => box.x), least((box) => box.y)];
  return { x, y, w: -least((box) => -box.x - box.w) - x, h: -least((box) => -box.y - box.h) - y };
}

/** Each room's rectangle, by its number. A floor of several maps has them laid out in rows. */
function placeRooms(rooms) {
  const maps = [...groupBy(rooms, (room) => room.map).values()].map((members) => ({ members, ...boundsOf(members) }));
  const pitch = 4 + Math.max(...maps.map((map) => Math.max(map.w, map.h)));
  const across = Math.ceil(Math.sqrt(maps.length));
  return new Map(maps.flatMap((map, i) => map.members.map((room) => [room.room, {
    x: room.x - map.x + pitch * (i % across),
    y: room.y - map.y + pitch * Math.floor(i / across),
    w: room.w,
    h: room.h,
  }])));
}

function floorPlan(floor, rooms, { valueOf, most, format, chosen }) {
  const boxes = placeRooms(rooms);
  const bounds = boundsOf([...boxes.values()]);
  const letter = Math.max(bounds.w, bounds.h) / 29;
  const centre = (box) => [box.x + box.w / 2, box.y + box.h / 2];

  const corridors = floor.links.filter((ends) => ends.every((end) => boxes.has(end))).map((ends) => {
    const [[x1, y1], [x2, y2]] = ends.map((end) => centre(boxes.get(end)));
    return svg("line", { x1, y1, x2, y2 });
  });
  const shapes = rooms.map((room) => {
    const box = boxes.get(room.room);
    const [x, y] = centre(box);
    const value = valueOf(room);
    const entered = Number.isFinite(value);
    const classes = `${entered ? "" : "unentered"} ${room === chosen ? "chosen" : ""}`;
    const colour = entered ? { fill: heat(value / most) } : {};
    const ink = !entered ? "var(--faint)" : value / most > 0.56 ? "#fff" : "#000";
    const tip = `room ${room.room}, ${room.symbol}: ` + (room.visits === 0 ? "not entered in this run" :
      `planned ${fixed(room.planned)}, felt ${fixed(room.felt)}, ${counted(room.deaths, "death")}, ${fixed(room.seconds, 0)} s`);
    const size = Math.min(letter, box.w / 2.7, box.h / 2.4);
    const line = (text, dy, weight) =>
      svg("text", { x, y: y + dy * size, "font-size": size, "font-weight": weight, style: `fill: ${ink}` }, text);
    return [
      svg("rect", { x: box.x, y: box.y, width: box.w, height: box.h, class: classes, ...colour }, svg("title", {}, tip)),
      line(`#${room.room}`, entered ? -0.2 : 0.35, 400),
      entered && line(format(value), 0.9, 700),
    ];
  });
  const viewBox = `${bounds.x - 2} ${bounds.y - 2} ${bounds.w + 4} ${bounds.h + 4}`;
  const title = `Floor ${floor.segment + 1}${floor.title ? `: ${floor.title}` : ""}`;
  const plays = rooms[0].twins.length;
  return html("figure", {},
    html("figcaption", {}, title, " ", faint(`hero level ${floor.level}`, plays > 1 && `, played in ${plays} runs`)),
    svg("svg", { class: "plan", viewBox, role: "img", "aria-label": title }, corridors, shapes));
}

/** Kept from one run to the next. */
const floorView = { measure: "damage", pooled: false };

function floorPlans(run, chosen) {
  const drawn = (floor) => (run.segments.get(floor.segment) ?? []).filter((room) => room.w > 0 && room.h > 0);
  const floors = run.floors.filter((floor) => drawn(floor).length > 0);
  if (floors.length === 0) return explain("This log does not give its floors' shapes.");

  const plans = html("div", { class: "floors" });
  const scale = html("span", { class: "small" });
  function draw(change) {
    Object.assign(floorView, change);
    const { value, format, unit } = floorMeasures[floorView.measure];
    const valueOf = (room) => mean((floorView.pooled ? room.twins : [room]).filter((one) => one.visits > 0), value);
    const most = run.rooms.reduce((found, room) => Math.max(found, valueOf(room) || 0), 1);
    plans.replaceChildren(...floors.map((floor) => floorPlan(floor, drawn(floor), { valueOf, most, format, chosen })));
    const ramp = `background: linear-gradient(to right, ${[0, 0.25, 0.5, 0.75, 1].map(heat).join(", ")})`;
    scale.replaceChildren("0", html("span", { class: "ramp", style: ramp }), `${format(most)} ${unit}; dashed: not entered`);
  }
  const choice = (attributes, checked, label) =>
    html("label", {}, Object.assign(html("input", attributes), { checked }), " ", label);
  const measures = Object.keys(floorMeasures).map((measure) =>
    choice({ type: "radio", name: "measure", value: measure, change: () => draw({ measure }) }, floorView.measure === measure, measure));
  const pooling = run.rooms.some((room) => room.twins.length > 1) &&
    choice({ type: "checkbox", change: (event) => draw({ pooled: event.target.checked }) }, floorView.pooled,
      "mean of all runs on the same floor");
  draw({});
  return [html("div", { class: "controls" }, "Colour by", measures, pooling, scale), plans];
}

