/** Sizes past which input is refused. docs/input.md states them for users. */
export const Limits = {
  fileBytes: 500 * 2 ** 20,
  termDepth: 1_000_000,
  sortDepth: 200,
  overloads: 1_000,
  subproofDepth: 100_000,
  numeralDigits: 100_000,
  bitVectorWidth: 65_536,
} as const;

export const TOO_LARGE = `it is larger than the limit of ${Limits.fileBytes / 2 ** 20} MiB`;
