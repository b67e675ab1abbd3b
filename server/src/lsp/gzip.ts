import { Limits, TOO_LARGE } from "../syntax/limits";
import type { Host } from "./host";

/** The bytes themselves, unless they are gzip. As on the command line, the file's name does not matter. */
export async function unpacked(bytes: Uint8Array, host: Host): Promise<Uint8Array> {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const pieces: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const piece of host.gunzip(bytes)) {
      if ((size += piece.length) > Limits.fileBytes) break;
      pieces.push(piece);
    }
  } catch (cause) {
    throw new Error("the gzip file is damaged or cut off", { cause });
  }
  if (size > Limits.fileBytes) throw new Error(TOO_LARGE);
  const whole = new Uint8Array(size);
  let filled = 0;
  for (const piece of pieces) {
    whole.set(piece, filled);
    filled += piece.length;
  }
  return whole;
}
