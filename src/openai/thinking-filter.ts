const OPENING = "<think>";
const CLOSING = "</think>";

/** Leaves out the thinking that some models put between <think> tags, however their text is cut into pieces. */
export class ThinkingFilter {
  private isThinking: boolean = false;
  /** The end of the text so far, if a tag could start with it. */
  private held: string = "";

  /** Returns the text that may be shown now. */
  add(piece: string): string {
    let text = this.held + piece;
    let shown = "";
    for (let at = text.indexOf(this.nextTag); at !== -1; at = text.indexOf(this.nextTag)) {
      if (!this.isThinking) shown += text.slice(0, at);
      text = text.slice(at + this.nextTag.length);
      this.isThinking = !this.isThinking;
    }
    const lastBracket = text.lastIndexOf("<");
    const end = lastBracket !== -1 && this.nextTag.startsWith(text.slice(lastBracket)) ? lastBracket : text.length;
    this.held = text.slice(end);
    return this.isThinking ? shown : shown + text.slice(0, end);
  }

  /** Returns what was held back and turned out to be no tag. */
  finish(): string {
    return this.isThinking ? "" : this.held;
  }

  private get nextTag(): string {
    return this.isThinking ? CLOSING : OPENING;
  }
}
