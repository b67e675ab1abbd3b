// Once a model fixes the lengths, a string is a row of cells, and some cells of different strings must hold one character.
import { NONE } from "../../proof/command";
import { addTo, range } from "../../syntax/arrays";
import type { Budget } from "../../terms/budget";
import { Op } from "../../terms/operators";
import { type Terms, TRUE } from "../../terms/store";
import type { Term } from "../../terms/term";
import { formulasOf } from "../formulas";
import { LAST_CODE, stringsOf, type Word } from "./strings";

/** What the theories may ask of the solver's last model. */
export interface StringModel {
  readonly terms: Terms;
  readonly budget: Budget;
  /** Every term that was met. */
  readonly met: readonly Term[];
  numberOf(term: Term): number;
  isTrue(formula: Term): boolean;
  /** The strings that are known to equal this one, itself among them. */
  classOf(text: Term): readonly Term[];
}

export interface Cell {
  text: Term;
  at: number;
}

/** Every position `p` of `inner` is position `p + offset` of `outer`, if the condition holds. */
interface Link {
  inner: Term;
  outer: Term;
  offset: Term;
  condition: Term;
}

/** A cell whose character is known: `code` is that of `text` at `position`. */
export interface Anchor extends Cell {
  position: Term;
  code: Term;
}

interface Visit extends Cell {
  from?: { visit: Visit; link: Link; isOutward: boolean };
}

/** The cells that hold one character, and the first anchor among them. */
interface Group {
  anchor: Anchor | undefined;
  code: number;
}

/** Longer strings are not spelt out. */
const LONGEST = 500;

export class Cells {
  readonly anchors: Anchor[] = [];
  private readonly links = new Map<Term, Link[]>();
  private readonly anchorsAt = new Map<string, Anchor[]>();
  private readonly groups = new Map<string, Group>();
  private readonly numbers = new Map<Term, number>();
  private readonly usedCodes = new Set<number>();
  private spareCode = 96;

  constructor(private readonly model: StringModel) {
    const { terms, budget, met } = model;
    const { operatorOf, operandsOf, wordOf, length, isCode } = stringsOf(terms);
    const { zero, number, plus } = formulasOf(terms);
    budget.spend(met.length);
    for (const term of met) {
      const operator = operatorOf(term);
      const [text, position] = operator !== undefined || isCode(term) ? operandsOf(term) : NONE;
      if (operator === "str.substr") this.link({ inner: term, outer: text, offset: position, condition: TRUE });
      else if (isCode(term)) this.anchor({ text, at: this.numberOf(position), position, code: term });
      let offset = zero;
      for (const part of operator === "str.++" ? operandsOf(term) : NONE) {
        this.link({ inner: part, outer: term, offset, condition: TRUE });
        offset = plus(offset, length(part));
      }
      wordOf(term)?.forEach((code, at) => this.anchor({ text: term, at, position: number(at), code: number(code) }));
    }
  }

  numberOf(term: Term): number {
    if (!this.numbers.has(term)) this.numbers.set(term, this.model.numberOf(term));
    return this.numbers.get(term) as number;
  }

  lengthOf(text: Term): number {
    return this.numberOf(stringsOf(this.model.terms).length(text));
  }

  /** A lemma for each group of cells in which the model has two different characters. */
  conflicts(): Term[] {
    const { terms } = this.model;
    const { and, implies, equal, within } = formulasOf(terms);
    // A lemma about a read holds wherever that is, and one about literals only for these lengths.
    const isRead = ({ code }: Anchor): boolean => terms.op(code) !== Op.Number;
    return [...this.anchors.filter(isRead), ...this.anchors.filter((anchor) => !isRead(anchor))].flatMap((anchor) => {
      if (this.groups.has(keyOfCell(anchor))) return [];
      const code = this.numberOf(anchor.code);
      const visits = this.reach(anchor);
      for (const visit of visits) this.groups.set(keyOfCell(visit), { anchor, code });
      const clashes = visits.flatMap((visit) =>
        (this.anchorsAt.get(keyOfCell(visit)) ?? [])
          .filter((other) => this.numberOf(other.code) !== code)
          .map((other) => ({ visit, other })),
      );
      const { visit, other } = clashes.find((clash) => isRead(clash.other)) ?? clashes.at(0) ?? {};
      if (visit && other) {
        const { position, conditions } = this.followed(visit, anchor.position);
        const isInside = within(anchor.position, stringsOf(terms).length(anchor.text));
        return implies(and(isInside, ...conditions, equal(position, other.position)), equal(anchor.code, other.code));
      }
      return [];
    });
  }

  /** After `conflicts` has found none. A group that nothing fixes gets a character of its own. */
  wordOf(text: Term): Word | undefined {
    const length = this.lengthOf(text);
    if (length > LONGEST) return undefined;
    this.model.budget.spend(length);
    return range(length).map((at) => this.groupOf({ text, at }).code);
  }

  isFixed(cell: Cell): boolean {
    return this.groupOf(cell).anchor !== undefined;
  }

  /** A term for the cell's position that says why its character is there. It is a guess, and any term would be sound. */
  positionOf(cell: Cell, start?: Term): Term {
    const { zero, number } = formulasOf(this.model.terms);
    const visits = this.reach(cell);
    const first = visits.find(({ text, at }) => text === start && at === 0 && this.model.terms.op(text) !== Op.String);
    const anchored = visits.find((visit) => this.anchorsAt.has(keyOfCell(visit)));
    const source = first ?? anchored;
    if (!source) return number(cell.at);
    const known = first ? zero : (this.anchorsAt.get(keyOfCell(source)) as Anchor[])[0].position;
    return formulasOf(this.model.terms).minus(known, this.followed(source, zero).position);
  }

  private groupOf(cell: Cell): Group {
    if (!this.groups.has(keyOfCell(cell))) {
      do this.spareCode++;
      while (this.usedCodes.has(this.spareCode));
      const group = { anchor: undefined, code: this.spareCode % LAST_CODE };
      for (const visit of this.reach(cell)) this.groups.set(keyOfCell(visit), group);
    }
    return this.groups.get(keyOfCell(cell)) as Group;
  }

  private link(link: Link): void {
    addTo(this.links, link.inner, link);
    addTo(this.links, link.outer, link);
  }

  private anchor(anchor: Anchor): void {
    this.model.budget.spend(6);
    if (anchor.at < 0 || anchor.at >= this.lengthOf(anchor.text)) return;
    this.anchors.push(anchor);
    addTo(this.anchorsAt, keyOfCell(anchor), anchor);
    this.usedCodes.add(this.numberOf(anchor.code));
  }

  /** The cells of a group, the nearest first. */
  private reach({ text, at }: Cell): Visit[] {
    const { terms, budget } = this.model;
    const visits = new Map<string, Visit>([[keyOfCell({ text, at }), { text, at }]]);
    for (const visit of visits.values()) {
      const equals = this.model.classOf(visit.text).filter((other) => other !== visit.text);
      const links = [
        ...(this.links.get(visit.text) ?? NONE),
        ...equals.map((outer) => ({
          inner: visit.text,
          outer,
          offset: formulasOf(terms).zero,
          condition: terms.equal(visit.text, outer),
        })),
      ];
      budget.spend(12 + 4 * links.length);
      for (const link of links) {
        const isOutward = link.inner === visit.text;
        const shift = this.numberOf(link.offset);
        const next = { text: isOutward ? link.outer : link.inner, at: visit.at + (isOutward ? shift : -shift) };
        if (next.at < 0 || next.at >= this.lengthOf(next.text) || visits.has(keyOfCell(next))) continue;
        visits.set(keyOfCell(next), { ...next, from: { visit, link, isOutward } });
      }
    }
    return [...visits.values()];
  }

  /**
   * Where a position inside the first string of a path ends up, and the conditions under which it is inside the last
   * string and has the same character.
   */
  private followed(last: Visit, start: Term): { position: Term; conditions: Term[] } {
    const { terms } = this.model;
    const { plus, minus, within } = formulasOf(terms);
    const steps: { link: Link; isOutward: boolean }[] = [];
    for (let step = last.from; step; step = step.visit.from) steps.push(step);
    const conditions: Term[] = [];
    let position = start;
    for (const { link, isOutward } of steps.reverse()) {
      position = isOutward ? plus(position, link.offset) : minus(position, link.offset);
      conditions.push(isOutward ? link.condition : within(position, stringsOf(terms).length(link.inner)));
    }
    return { position, conditions };
  }
}

function keyOfCell({ text, at }: Cell): string {
  return `${text} ${at}`;
}
