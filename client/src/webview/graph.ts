import { Graph as Layout, layout } from "@dagrejs/dagre";
import type { Graph, GraphNode } from "../../../server/src/features/view/model";
import { actAsButton, type Child, element, svg } from "./dom";
import { STATUS_SIGNS } from "./formula";
import { choices, choose, jump } from "./host";

interface Point {
  x: number;
  y: number;
}

const HEIGHT = 40;
const CHARACTER_WIDTH = 7;
const LONGEST_LABEL = 24;

function labelsOf({ id, rule, status, size }: GraphNode): string[] {
  return [`${STATUS_SIGNS[status]} ${id}`, size ? `${rule} · ${size} inside` : rule].map((text) =>
    text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text,
  );
}

function widthOf(node: GraphNode): number {
  return 20 + CHARACTER_WIDTH * Math.max(...labelsOf(node).map(({ length }) => length), 5);
}

function drawNode(node: GraphNode, { x, y }: Point, isCentre: boolean): SVGElement {
  const width = widthOf(node);
  const [title, subtitle] = labelsOf(node);
  const box = (shift: number): SVGElement =>
    svg("rect", { x: shift - width / 2, y: shift - HEIGHT / 2, width, height: HEIGHT, rx: 6 });
  const body = svg(
    "g",
    {
      class: `node ${node.status}${isCentre ? " centre" : ""}`,
      "aria-label": `${node.id} by ${node.rule}: ${node.status}`,
      "data-key": node.offset,
    },
    svg("title", {}, node.summary),
    !!node.size && box(4),
    box(0),
    svg("text", { y: -3 }, title),
    svg("text", { y: 12, class: "subtitle" }, subtitle),
  );
  const more = svg(
    "g",
    {
      class: "more",
      transform: `translate(${width / 2} ${-HEIGHT / 2})`,
      "aria-label": `Add the neighbours of ${node.id}`,
      "data-key": `more ${node.offset}`,
    },
    svg("circle", { r: 8 }),
    svg("text", { y: 4 }, "+"),
  );
  const expand = (): void => choose({ expanded: [...(choices.expanded ?? []), node.offset] });
  return svg(
    "g",
    { transform: `translate(${x} ${y})` },
    actAsButton(body, () => jump(node.offset)),
    node.hasMore && actAsButton(more, expand),
  );
}

function curve([first, ...rest]: Point[]): string {
  const segments = rest.map((to, at) => {
    const next = rest.at(at + 1);
    const end = !next ? to : at === rest.length - 2 ? next : { x: (to.x + next.x) / 2, y: (to.y + next.y) / 2 };
    return next || rest.length === 1 ? `Q ${to.x} ${to.y} ${end.x} ${end.y}` : "";
  });
  return `M ${first.x} ${first.y} ${segments.join(" ")}`;
}

export function graphPage({ centre, nodes, edges }: Graph): Child[] {
  const graph = new Layout();
  graph.setGraph({ rankdir: "TB", nodesep: 18, ranksep: 36, marginx: 12, marginy: 12 });
  for (const node of nodes) graph.setNode(String(node.offset), { width: widthOf(node), height: HEIGHT });
  for (const [from, to] of edges) graph.setEdge(String(from), String(to), {});
  layout(graph);
  const { width, height } = graph.graph() as { width: number; height: number };
  const arrow = svg(
    "marker",
    { id: "arrow", viewBox: "0 0 8 8", refX: 8, refY: 4, markerWidth: 7, markerHeight: 7, orient: "auto" },
    svg("path", { d: "M0 0 L8 4 L0 8 z" }),
  );
  const picture = svg(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, role: "group", "aria-label": "The steps around this one" },
    arrow,
    ...graph.edges().map((edge) =>
      svg("path", {
        class: "edge",
        d: curve((graph.edge(edge) as { points: Point[] }).points),
        "marker-end": "url(#arrow)",
      }),
    ),
    ...nodes.map((node) => drawNode(node, graph.node(String(node.offset)) as Point, node.offset === centre)),
  );
  return [
    element("p", "note", "Premises are above their users. Choose a step to go there, or + to add its neighbours."),
    element("div", "graph", picture),
  ];
}
