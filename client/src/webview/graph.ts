import { Graph as Layout, layout } from "@dagrejs/dagre";
import type { Graph, GraphNode } from "../../../server/src/features/view/model";
import { shortened } from "../../../server/src/terms/layout";
import { actAsButton, button, type Child, element, svg, withAttributes } from "./dom";
import { STATUS_SIGNS } from "./formula";
import { choices, choose, jump } from "./host";
import { zoomControls } from "./zoom";

interface Point {
  x: number;
  y: number;
}

const LINE_HEIGHT = 15;
const CHARACTER_WIDTH = 7;
const LONGEST_ROW = 40;
const MOST_ROWS = 3;

/** The box's rows: its name, its formula, and its reason. */
function labelsOf({ id, rule, status, size, formula: text }: GraphNode): string[] {
  const name = status === "valid" ? id : `${STATUS_SIGNS[status]} ${id}`;
  const rows: string[] = [];
  for (const word of `${name}  ${text}`.trimEnd().split(" ")) {
    if (rows.length > 0 && rows[rows.length - 1].length + word.length < LONGEST_ROW) {
      rows[rows.length - 1] += ` ${word}`;
    } else rows.push(word);
  }
  if (rows.length > MOST_ROWS) rows.splice(MOST_ROWS - 1, Infinity, `${rows[MOST_ROWS - 1]} …`);
  const reason = [rule, size ? `${size} inside` : ""].filter((part) => part !== "").join(" · ");
  return [...rows, ...(reason === "" ? [] : [reason])].map((label) => shortened(label, LONGEST_ROW + 4));
}

function sizeOf(node: GraphNode): { width: number; height: number } {
  const labels = labelsOf(node);
  return {
    width: 20 + CHARACTER_WIDTH * Math.max(...labels.map(({ length }) => length), 5),
    height: 10 + LINE_HEIGHT * labels.length,
  };
}

function keyOf({ key, offset }: GraphNode): number {
  return key ?? offset;
}

function drawNode(node: GraphNode, { x, y }: Point, isCentre: boolean): SVGElement {
  const { width, height } = sizeOf(node);
  const labels = labelsOf(node);
  const hasReason = node.rule !== "" || node.size !== undefined;
  const box = (shift: number): SVGElement =>
    svg("rect", { x: shift - width / 2, y: shift - height / 2, width, height, rx: 6 });
  const body = svg(
    "g",
    {
      class: `node ${node.status}${isCentre ? " centre" : ""}`,
      "aria-label": `${node.id} by ${node.rule}: ${node.status}`,
      "data-key": keyOf(node),
    },
    svg("title", {}, node.summary),
    !!node.size && box(4),
    box(0),
    ...labels.map((label, at) =>
      svg(
        "text",
        { y: 16 + LINE_HEIGHT * at - height / 2, class: hasReason && at === labels.length - 1 ? "subtitle" : "" },
        label,
      ),
    ),
  );
  const more = svg(
    "g",
    {
      class: "more",
      transform: `translate(${width / 2} ${-height / 2})`,
      "aria-label": `Add the neighbours of ${node.id}`,
      "data-key": `more ${keyOf(node)}`,
    },
    svg("circle", { r: 8 }),
    svg("text", { y: 4 }, "+"),
  );
  const expand = (): void => choose({ expanded: [...(choices.expanded ?? []), keyOf(node)] });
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
  const isOfSteps = choices.graphOf === "steps";
  const graph = new Layout();
  graph.setGraph({ rankdir: "TB", nodesep: 18, ranksep: 36, marginx: 12, marginy: 12 });
  for (const node of nodes) graph.setNode(String(keyOf(node)), sizeOf(node));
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
    {
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      role: "group",
      "aria-label": isOfSteps ? "The steps around this one" : "The lines of the argument",
    },
    arrow,
    ...graph.edges().map((edge) =>
      svg("path", {
        class: "edge",
        d: curve((graph.edge(edge) as { points: Point[] }).points),
        "marker-end": "url(#arrow)",
      }),
    ),
    ...nodes.map((node) => drawNode(node, graph.node(String(keyOf(node))) as Point, keyOf(node) === centre)),
  );
  const frame = element("div", "graph", picture);
  const kind = button(
    "toggle",
    "Draw the proof's own steps",
    () => choose({ graphOf: isOfSteps ? "argument" : "steps", expanded: [] }),
    "Steps",
  );
  const advice = isOfSteps
    ? "Choose a step to go there, or + to add its neighbours."
    : "Each line is below those that it cites.";
  return [
    element(
      "p",
      "note actions",
      advice,
      withAttributes(kind, { "aria-pressed": isOfSteps, "data-key": "kind" }),
      ...zoomControls(frame, picture, width, height),
    ),
    frame,
  ];
}
