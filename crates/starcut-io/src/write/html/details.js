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

const swatchOf = colour => element("span", { className: "swatch", style: `background: ${colour}` });
const nameOf = ({ number, title }) => `${number}. ${title}`;

/** How many polygons have each status, in words, for those that occur. */
function tallies(results) {
  return Object.keys(LOOKS).flatMap(status => {
    const alike = results.filter(result => result.status === status);
    const words = status === "settled" ? alike[0]?.claim : status;
    return alike.length ? [{ status, words, count: alike.length }] : [];
  });
}

/** The polygons that need a look, each with what is wrong. */
function overviewDetails(results, choose) {
  const LONGEST_LIST = 50;
  const list = (status, heading) => {
    const indices = [...results.keys()].filter(index => results[index].status === status);
    const entry = index => element("button", { onclick: () => choose(index) },
      element("b", { dir: "auto" }, nameOf(results[index])), element("span", {}, results[index].summary));
    const unlisted = indices.length - LONGEST_LIST;
    const more = element("p", { className: "hint" }, `${unlisted} more; search the list of polygons for “${status}”.`);
    return indices.length ? [
      element("h3", {}, swatchOf(LOOKS[status].area), ` ${heading}: ${indices.length}`),
      element("div", { className: `entries ${status}` }, ...indices.slice(0, LONGEST_LIST).map(entry), unlisted > 0 ? more : ""),
    ] : [];
  };
  const pieces = results.reduce((sum, result) => sum + result.pieces.length, 0);
  return [
    element("h2", {}, "All polygons"),
    table([["Polygons", results.length], ["Pieces", pieces]]),
    ...list("failed", "Failed"),
    ...list("open", "Open, not proven"),
  ];
}

function overviewLegend(results, unplaced) {
  const entry = ({ status, words }) => element("span", {}, swatchOf(LOOKS[status].area), ` ${LOOKS[status].sign ?? ""} ${words}`);
  return [...tallies(results).map(entry), unplaced ? element("span", {}, `${unplaced} not drawn: no place is known`) : ""];
}

function pieceDetails(result, index, { choose, zoom }) {
  if (result.status === "failed") {
    return [element("h2", {}, swatchOf(LOOKS.failed.area), "Failed"), element("p", { className: "message" }, result.summary)];
  }
  const piece = result.pieces[index];
  if (!piece) return [element("p", { className: "hint" }, "Click a piece to see its details.")];

  const exact = point => result.exact[point];
  const swatch = ({ fill }) => swatchOf(result.fills[fill].area);
  const link = ([other]) => element("button", { onclick: () => choose(other) }, swatch(result.pieces[other]), other);
  const rings = piece.rings.map(ring => ring.map(exact).join("\n"));
  const borders = piece.neighbours.flatMap(([other, edges]) =>
    edges.map(edge => `${other}: ${edge.map(exact).join(" → ")}`));
  const facts = [
    ["Share", piece.share ?? null],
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

function legend({ pieces, steiner, legs, clusters, stretch, fault, outline }) {
  const entries = [
    pieces.some(piece => piece.center !== null) && "★ center",
    pieces.some(piece => piece.arrow) && "↔ monotone direction",
    steiner.length && "○ Steiner point",
    legs.length && "⅄ tripod",
    clusters.length && "● witness; its piece has its center in the shade",
    fault !== null && "× where it is invalid",
    !outline.length && "nothing of its outline could be read",
    stretch,
  ];
  return entries.filter(Boolean).map(entry => element("span", {}, entry));
}
