// Building blocks. Text from logs only ever enters the page as text nodes and attribute values.

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child || child === 0) node.append(child);
  }
  return node;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const faint = (...children) => html("span", { class: "faint small" }, children);
const explain = (...children) => html("p", { class: "faint" }, children);
const link = (text, click) => html("button", { class: "link", click }, text);
const fixed = (value, digits = 2) => (Number.isFinite(value) ? value.toFixed(digits).replace("-", "−") : "–");
const signed = (value) => (value > 0 ? "+" : "") + fixed(value);
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

const textColumn = (title, value, show = value) => ({ title, value, show });
const numberColumn = (title, value, format = fixed) => ({ title, value, show: (row) => format(value(row)), number: true });
const countColumn = (title, value) => numberColumn(title, value, (count) => fixed(count, 0));

function plainTable(titles, rows) {
  const head = html("tr", {}, titles.map((title) => html("th", { scope: "col" }, title)));
  const body = rows.map((cells) => html("tr", {}, cells.map((cell) => html("td", {}, cell))));
  return html("div", { class: "scroll" }, html("table", {}, html("thead", {}, head), html("tbody", {}, body)));
}

const collator = new Intl.Collator("en", { numeric: true });

/** A table that sorts by any column, and shows only its first rows until asked, so that it stays light. */
function sortedTable(columns, rows, shown = 10) {
  const box = html("div", { class: "scroll" });
  let sortedBy = null;
  let direction = 1;

  function sort(column) {
    direction = sortedBy === column ? -direction : column.number ? -1 : 1;
    sortedBy = column;
    const compare = column.number ? (a, b) => (a || 0) - (b || 0) : collator.compare;
    rows = [...rows].sort((a, b) => direction * compare(column.value(a), column.value(b)));
    draw();
    box.querySelectorAll("th button")[columns.indexOf(column)].focus();
  }

  function showMore() {
    shown += 100;
    draw();
  }

  function draw() {
    const align = (column) => (column.number ? { class: "number" } : {});
    const arrow = (column) => (column !== sortedBy ? "" : direction > 0 ? " ▲" : " ▼");
    const head = columns.map((column) =>
      html("th", { scope: "col", ...align(column) }, link(column.title + arrow(column), () => sort(column))));
    const body = rows.slice(0, shown).map((row) =>
      html("tr", {}, columns.map((column) => html("td", align(column), column.show(row)))));
    box.replaceChildren(html("table", {}, html("thead", {}, html("tr", {}, head)), html("tbody", {}, body)));
    if (rows.length > shown) {
      box.append(html("p", { class: "small" }, `${shown} of ${counted(rows.length, "row")}. `, link("Show more", showMore)));
    }
  }

  draw();
  return box;
}

