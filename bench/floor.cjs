// The least that any check in Node must do: start, read the file, and hash each of its words.
const { readFileSync } = require("node:fs");

function scan(bytes, from, to, table) {
  let hash = 0;
  for (let at = from; at < to; at++) {
    if (bytes[at] > 41) hash = (Math.imul(hash, 31) + bytes[at]) | 0;
    else hash = table[hash & 0xfffff] = 0;
  }
}

const table = new Int32Array(2 ** 20);
const bytes = readFileSync(process.argv[2]);
for (let at = 0; at < bytes.length; at += 2 ** 15) scan(bytes, at, Math.min(at + 2 ** 15, bytes.length), table);
