/** Why there is no output although the proof is not invalid. */
export class Unelaborable extends Error {}
