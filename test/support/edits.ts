import type { Random } from "./random";

// prettier-ignore
const SCRAPS = [
  "(", ")", "((", "))", " ", "\n", "\r\n", "\r", ";", '"', "|", "𝔸", "é", "\0", "not ", "(not ", "false", "-1", "1/0", "#x", "0.", ":named ",
  " :named @p_2", "(! p :named @p_3)", "@p_4", ":rule ", ":premises (t4)", ":args (", ":discharge (h1)", "(cl)", "(anchor :step t5)\n",
  "(anchor :step t9 :args ((:= x y)))\n", "(assume h2 true)\n", "(step t5 (cl) :rule hole)\n", "unsat\n", "(let ((x 1)) ", "(forall ((x Int)) ",
  "(_ extract 1 0)", "(define-fun veriT_sk0 () Int 1)\n", "(declare-sort Being 0)", '(error "x")', "(push 1)", "(pop 1)", "(check-sat)", "(match ", "(as ",
];

/** An edit of the kinds that people make, and some that they do not. */
export function randomEdit(random: Random, text: string) {
  const anywhere = () => random.below(text.length + 1);
  const lineAt = (offset: number) => {
    const start = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
    return { start, end: text.indexOf("\n", start) + 1 || text.length };
  };
  const wordNear = (offset: number, pattern = /[^\s()]+/g) => {
    pattern.lastIndex = offset;
    const found = pattern.exec(text);
    return found ? { start: found.index, end: pattern.lastIndex } : { start: offset, end: offset };
  };
  const textOf = ({ start, end }: { start: number; end: number }) => text.slice(start, end);
  const start = anywhere();
  const [line, before] = [lineAt(start), lineAt(anywhere()).start];
  const kinds = [
    () => ({ start, end: start, text: random.pick(SCRAPS) }),
    () => ({ start: line.start, end: line.start, text: random.pick(SCRAPS) }),
    () => ({ start, end: Math.min(start + 1 + random.below(6), text.length), text: "" }),
    () => ({ ...wordNear(start, /[()]/g), text: "" }),
    () => ({ ...wordNear(start), text: textOf(wordNear(anywhere())) }),
    () => ({ ...wordNear(start, /@p_\d+/g), text: textOf(wordNear(anywhere(), /@p_\d+/g)) }),
    () => ({ ...wordNear(start, /\bt[\d.t]+/g), text: textOf(wordNear(anywhere(), /\bt[\d.t]+/g)) }),
    () => ({ ...line, text: "" }),
    () => ({ start: before, end: before, text: textOf(line) }),
    () => ({ start: before, end: before, text: textOf(wordNear(start, /\(anchor.*\n/g)) }),
    () => ({ ...wordNear(start, /\(anchor.*\n/g), text: "" }),
    () => ({
      start: before,
      end: before,
      text: text.slice(line.start, lineAt(Math.min(start + 400, text.length)).end),
    }),
    () => ({
      start: line.start,
      end: lineAt(Math.min(line.end, text.length)).end,
      text: textOf(lineAt(Math.min(line.end, text.length))) + textOf(line),
    }),
  ];
  return random.pick(kinds)();
}
