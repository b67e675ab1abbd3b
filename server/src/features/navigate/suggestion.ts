export interface Suggestion {
  label: string;
  kind: "rule" | "step" | "name" | "symbol" | "variable" | "keyword" | "assumption" | "snippet";
  detail: string;
  /** Markdown, in our own words. */
  documentation?: string;
  /** What is written, if that is not the label. Only a snippet's has placeholders, and no text from a file is in it. */
  text?: string;
}
