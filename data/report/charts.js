// Line charts. A series is {kind, name, points: [{x, y, low, high, tip}]}; its kind is a class in the style.

function niceStep(highest) {
  const power = 10 ** Math.floor(Math.log10(highest / 6));
  return power * [1, 2, 5, 10].find((factor) => highest / (power * factor) <= 7);
}

function marker(kind, x, y, tip) {
  const title = tip && svg("title", {}, tip);
  if (kind === "felt") return svg("circle", { class: "dot felt", cx: x, cy: y, r: 3.5 }, title);
  if (kind === "planned") return svg("rect", { class: "dot planned", x: x - 2.5, y: y - 2.5, width: 5, height: 5 }, title);
  return null;
}

function legend(series) {
  const sample = (kind) =>
    svg("svg", { width: 30, height: 10 }, svg("path", { class: `line ${kind}`, d: "M0 5H30" }), marker(kind, 15, 5));
  return html("figcaption", { class: "legend" }, series.map(({ kind, name }) => html("span", {}, sample(kind), name)));
}

const highestOf = (series) =>
  series.flatMap((one) => one.points).reduce((most, point) => Math.max(most, point.y, point.high ?? 0), 1);

/** x runs from 0 to 1. `marks` are labelled upright lines: {x, label, strong}. */
function lineChart({ series, xTitle, yTitle, highest = highestOf(series), marks = [], wide = false }) {
  const [width, height] = wide ? [1130, 320] : [550, 290];
  const [left, right, top, bottom] = [52, width - 14, 22, height - 44];
  const step = niceStep(highest);
  const steps = Math.ceil(highest / step - 1e-9);
  const px = (x) => left + (right - left) * Math.min(x, 1);
  const py = (y) => bottom - ((bottom - top) * y) / (steps * step);
  const path = (points, key) => points.map((point) => `${px(point.x).toFixed(1)} ${py(point[key]).toFixed(1)}`).join("L");
  const centred = { "text-anchor": "middle" };

  const parts = [
    svg("text", { x: (left + right) / 2, y: height - 8, ...centred }, xTitle),
    svg("text", { transform: `translate(12 ${(top + bottom) / 2}) rotate(-90)`, ...centred }, yTitle),
  ];
  for (let i = 0; i <= steps; ++i) {
    parts.push(
      svg("path", { class: "grid", d: `M${left} ${py(i * step)}H${right}` }),
      svg("text", { x: left - 7, y: py(i * step) + 4, "text-anchor": "end" }, fixed(i * step, step < 1 ? 1 : 0)));
  }
  for (let i = 0; i <= 5; ++i) parts.push(svg("text", { x: px(i / 5), y: bottom + 17, ...centred }, fixed(i / 5, 1)));
  for (const { x, label, strong } of marks) {
    parts.push(
      svg("path", { class: "mark", d: `M${px(x)} ${top - 16}V${bottom}` }),
      svg("text", { x: px(x) + 5, y: top - 7, class: strong ? "strong" : "" }, label));
  }
  for (const { kind, points } of series) {
    const spread = points.filter((point) => Number.isFinite(point.low));
    if (spread.length > 1) {
      parts.push(svg("path", { class: `band ${kind}`, d: `M${path(spread, "high")}L${path(spread.reverse(), "low")}Z` }));
    }
  }
  for (const { kind, points } of series) {
    if (points.length > 0) parts.push(svg("path", { class: `line ${kind}`, d: `M${path(points, "y")}` }));
    parts.push(points.map((point) => marker(kind, px(point.x), py(point.y), point.tip)));
  }
  const label = `${series.map((one) => one.name).join(", ")} by ${xTitle}`;
  const picture = svg("svg", { class: "chart", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label }, parts);
  return html("figure", {}, picture, legend(series));
}

