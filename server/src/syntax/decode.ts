import { Source } from "./source";

/** Reads a file as people save it: UTF-8, UTF-16 with or without its mark, or else Latin-1. */
export function decode(bytes: Uint8Array, isAscii: (bytes: Uint8Array) => boolean = isAllAscii): Source {
  const wide = utf16Encoding(bytes);
  if (wide) return new Source(new TextDecoder(wide).decode(bytes));
  if (isAscii(bytes)) return new Source(plainBytes(bytes));
  try {
    return new Source(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    // In Latin-1 each byte is its own code unit.
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return new Source(plainBytes(bytes.subarray(hasMark ? 3 : 0)));
  }
}

/** A view that is not a subclass such as Node's Buffer, so that the scanner sees one kind of array. */
function plainBytes(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

function utf16Encoding(bytes: Uint8Array): string | undefined {
  const [first, second, third, fourth] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0 && third > 0 && fourth === 0)) {
    return "utf-16le";
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0 && third === 0 && fourth > 0)) {
    return "utf-16be";
  }
  return undefined;
}

function isAllAscii(bytes: Uint8Array): boolean {
  const wordCount = bytes.byteOffset % 4 === 0 ? bytes.length >>> 2 : 0;
  const words = new Int32Array(bytes.buffer, wordCount > 0 ? bytes.byteOffset : 0, wordCount);
  let seen = 0;
  for (let at = 0; at < wordCount; at++) seen |= words[at];
  for (let at = wordCount * 4; at < bytes.length; at++) seen |= bytes[at];
  return (seen & 0x80808080) === 0;
}
