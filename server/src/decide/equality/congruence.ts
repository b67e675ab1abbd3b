import type { Budget } from "../../terms/budget";
import type { Term, Terms } from "../../terms/store";

/** Why two terms were merged: an assumed equality's label, or undefined for congruence. */
interface Edge<Label> {
  to: Term;
  label: Label | undefined;
}

/** Congruence closure that can say which of the assumed equalities make two terms equal. */
export class Congruence<Label> {
  private readonly leaders = new Map<Term, Term>();
  /** A forest with an edge for each merge; the path between two terms explains them. */
  private readonly edges = new Map<Term, Edge<Label>>();

  constructor(
    private readonly terms: Terms,
    private readonly budget: Budget,
  ) {}

  find(term: Term): Term {
    let leader = term;
    for (let next = this.leaders.get(leader); next !== undefined; next = this.leaders.get(leader)) leader = next;
    if (leader !== term) this.leaders.set(term, leader);
    return leader;
  }

  merge(left: Term, right: Term, label: Label | undefined): boolean {
    const [from, to] = [this.find(left), this.find(right)];
    if (from === to) return false;
    this.leaders.set(from, to);
    // Turning the edges from `left` to its root makes it a root, which can take the new edge.
    let incoming: Edge<Label> = { to: right, label };
    for (let node: Term | undefined = left; node !== undefined;) {
      this.budget.spend(1);
      const outgoing = this.edges.get(node);
      this.edges.set(node, incoming);
      incoming = { to: node, label: outgoing?.label };
      node = outgoing?.to;
    }
    return true;
  }

  /** Merges applications of one operator to equal arguments, until there are no more. */
  close(applications: readonly Term[]): void {
    const { terms } = this;
    for (let changed = true; changed;) {
      changed = false;
      const bySignature = new Map<string, Term>();
      for (const term of applications) {
        this.budget.spend(4 + terms.arity(term));
        const signature = `${terms.op(term)} ${terms
          .args(term)
          .map((arg) => this.find(arg))
          .join()}`;
        const twin = bySignature.get(signature);
        if (twin === undefined) bySignature.set(signature, term);
        else if (this.merge(term, twin, undefined)) changed = true;
      }
    }
  }

  /** The labels of the equalities that make two terms of one class equal. */
  explain(left: Term, right: Term): Label[] {
    const labels: Label[] = [];
    const explained = new Set<Term>();
    const pending = [[left, right]];
    for (let pair = pending.pop(); pair; pair = pending.pop()) {
      for (const { from, to, label } of this.path(pair[0], pair[1])) {
        const edge = this.edges.get(from)?.to === to ? from : to;
        if (explained.has(edge)) continue;
        explained.add(edge);
        if (label !== undefined) labels.push(label);
        else this.terms.args(from).forEach((arg, at) => pending.push([arg, this.terms.arg(to, at)]));
      }
    }
    return labels;
  }

  /** The merges that lead from one term to another of its class. */
  path(left: Term, right: Term): (Edge<Label> & { from: Term })[] {
    const [up, down] = [left, right].map((term) => this.pathToRoot(term));
    while (up.length > 0 && up.at(-1) === down.at(-1)) [up, down].forEach((path) => path.pop());
    const edgeOf = (node: Term): Edge<Label> => this.edges.get(node) as Edge<Label>;
    return [
      ...up.map((node) => ({ from: node, ...edgeOf(node) })),
      ...down.reverse().map((node) => ({ from: edgeOf(node).to, to: node, label: edgeOf(node).label })),
    ];
  }

  private pathToRoot(term: Term): Term[] {
    const path = [term];
    for (let edge = this.edges.get(term); edge; edge = this.edges.get(edge.to)) path.push(edge.to);
    this.budget.spend(path.length);
    return path;
  }
}
