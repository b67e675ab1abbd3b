// Text from a proof goes into Markdown only through these, so that it can never become a link or an image.

function fence(text: string, shortest: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return "`".repeat(Math.max(shortest, longest + 1));
}

/** Builds a hover in Markdown, or in plain text for a client that has none. */
export class Markup {
  private readonly blocks: string[] = [];

  constructor(private readonly isMarkdown: boolean) {}

  code(text: string): string {
    const line = text.replace(/\s+/g, " ");
    const marks = fence(line, 1);
    return !this.isMarkdown ? line : marks.length > 1 ? `${marks} ${line} ${marks}` : `${marks}${line}${marks}`;
  }

  strong(ownWords: string): string {
    return this.isMarkdown ? `**${ownWords}**` : ownWords;
  }

  /** The text must be our own words, or come from `code`. */
  paragraph(text: string): this {
    this.blocks.push(text);
    return this;
  }

  block(text: string, language: string = "alethe"): this {
    return this.paragraph(this.isMarkdown ? `${fence(text, 3)}${language}\n${text}\n${fence(text, 3)}` : text);
  }

  toString(): string {
    return this.blocks.join("\n\n");
  }
}
