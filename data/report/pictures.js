// A floor as the game draws it, from the tiles that its log stores and the sprites that the page holds.

const halfCell = { w: 16, h: 8 };

/** Where a point of the map lies in the picture. Whole numbers are cells' corners. */
const projected = (x, y) => [(x - y) * halfCell.w, (x + y) * halfCell.h];
const middleOf = ({ x, y }) => projected(x + 0.5, y + 0.5);
const cornersOf = ({ x, y, w, h }) => [projected(x, y), projected(x + w, y), projected(x + w, y + h), projected(x, y + h)];

function boundsOf(points, margin) {
  const range = (axis) => points.reduce(([least, most], point) =>
    [Math.min(least, point[axis] - margin), Math.max(most, point[axis] + margin)], [Infinity, -Infinity]);
  const [[left, right], [top, bottom]] = [range(0), range(1)];
  return { x: left, y: top, w: right - left, h: bottom - top };
}

const storedFloors = new Map(report.pictures.floors ?? []);
const storedArts = new Map(report.pictures.arts ?? []);
const hasArt = (name) => Boolean(storedArts.get(storedFloors.get(name).art));

/** Each cell's place and tiles, from the back of the picture to the front. */
async function cellsOf({ w, h, tiles }) {
  const packed = Uint8Array.from(atob(tiles.slice(tiles.indexOf(":") + 1)), (letter) => letter.charCodeAt(0));
  const bytes = await new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();
  const layers = new DataView(bytes, bytes.byteLength - 6 * w * h);
  const cells = [];
  for (let row = 0; row < w + h - 1; row++) {
    for (let x = Math.max(row - h + 1, 0); x <= Math.min(row, w - 1); x++) {
      const tile = (layer) => layers.getUint16(2 * ((layer * h + row - x) * w + x), true);
      if (tile(0) || tile(1)) cells.push({ x, y: row - x, tiles: [tile(0), tile(1)], collision: tile(2) });
    }
  }
  return cells;
}

async function drawWithArt(pen, cells, art) {
  const sprites = [new Map(), new Map()];
  await Promise.all(art.map(([layer, tile, x, y, png]) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
    sprites[layer].set(tile, { image, x, y });
    return image.decode();
  }));
  sprites.forEach((ofLayer, layer) => cells.forEach((cell) => {
    const sprite = ofLayer.get(cell.tiles[layer]);
    const [x, y] = middleOf(cell);
    if (sprite) pen.drawImage(sprite.image, x - sprite.x, y - sprite.y);
  }));
}

/** By FLARE's values of collision: open ground, a wall, and a pit or furniture. */
const plainColours = ["#6b7078", "#2a2d33", "#3d4654"];

function drawPlain(pen, cells) {
  for (const cell of cells) {
    pen.fillStyle = pen.strokeStyle = plainColours[cell.collision] ?? plainColours[1];
    const diamond = new Path2D(`M${cornersOf({ ...cell, w: 1, h: 1 }).join("L")}Z`);
    pen.fill(diamond);
    pen.stroke(diamond);
  }
}

/** Gives an SVG image, and the part of the picture that it covers. */
async function floorPicture(name) {
  const floor = storedFloors.get(name);
  const cells = await cellsOf(floor);
  const box = boundsOf(cells.filter((cell) => cell.collision === 0).map(middleOf), 5 * halfCell.w);
  const widestCanvas = 5000;
  const scale = Math.min(1, widestCanvas / Math.max(box.w, box.h));
  const canvas = html("canvas", { width: box.w * scale, height: box.h * scale });
  const pen = canvas.getContext("2d");
  pen.setTransform(scale, 0, 0, scale, -box.x * scale, -box.y * scale);
  if (hasArt(name)) await drawWithArt(pen, cells, storedArts.get(floor.art));
  else drawPlain(pen, cells);
  const href = canvas.toDataURL("image/jpeg", 0.9);
  return { image: svg("image", { href, x: box.x, y: box.y, width: box.w, height: box.h }), box };
}

