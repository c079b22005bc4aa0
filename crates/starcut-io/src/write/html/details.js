// The side panel. Text enters the page only through `element`, which never reads it as markup.

function element(tag, attributes, ...children) {
  const node = Object.assign(document.createElement(tag), attributes);
  node.append(...children);
  return node;
}

function elements(nodes) {
  const fragment = document.createDocumentFragment();
  for (const node of nodes) fragment.append(node);
  return fragment;
}

function table(rows) {
  const cells = ([name, value]) => [element("dt", {}, name), element("dd", { dir: "auto" }, value)];
  return element("dl", {}, elements(rows.filter(([, value]) => value !== null).flatMap(cells)));
}

function polygonDetails(result) {
  const properties = result.properties.length ? [element("h3", {}, "Properties"), table(result.properties)] : [];
  return [element("h2", {}, "Polygon"), table(result.facts), ...properties];
}

function pieceDetails(result, index, { choose, zoom }) {
  const piece = result.pieces[index];
  if (!piece) return [element("p", { className: "hint" }, "Click a piece to see its details.")];

  const exact = point => result.exact[point];
  const swatch = ({ fill }) => element("span", { className: "swatch", style: `background: ${result.fills[fill].area}` });
  const link = ([other]) => element("button", { onclick: () => choose(other) }, swatch(result.pieces[other]), other);
  const rings = piece.rings.map(ring => ring.map(exact).join("\n"));
  const borders = piece.neighbours.flatMap(([other, edges]) =>
    edges.map(edge => `${other}: ${edge.map(exact).join(" → ")}`));
  const facts = [
    ["Area", piece.area],
    ["Corners", piece.rings.flat().length],
    ["Center", piece.center === null ? null : exact(piece.center)],
    ["Direction", piece.direction],
  ];
  const neighbours = [
    element("h3", {}, "Neighbours"),
    element("div", { className: "neighbours" }, elements(piece.neighbours.map(link))),
    element("h3", {}, "Shared edges"),
    element("pre", {}, borders.join("\n")),
  ];
  return [
    element("h2", {}, swatch(piece), `Piece ${index}`, element("button", { onclick: zoom }, "Zoom to it")),
    table(facts),
    ...(borders.length ? neighbours : []),
    element("h3", {}, "Exact corners"),
    element("pre", {}, rings.join("\n\nhole\n")),
  ];
}

function legend({ pieces, steiner, legs, clusters, stretch }) {
  const entries = [
    pieces.some(piece => piece.center !== null) && "★ center",
    pieces.some(piece => piece.arrow) && "↔ monotone direction",
    steiner.length && "○ Steiner point",
    legs.length && "⅄ tripod",
    clusters.length && "● witness; its piece has its center in the shade",
    stretch,
  ];
  return entries.filter(Boolean).map(entry => element("span", {}, entry));
}
