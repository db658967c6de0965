import type { FinderData } from "../finder-data.ts";

export const RULE_KINDS = ["pin", "block"] as const;
export type RuleKind = (typeof RULE_KINDS)[number];

/** The settings' pins and blocks with the viewer's changes. JSON keeps only the last of two equal keys, so they merge here. */
export class DraftRules {
  private readonly lists: Record<RuleKind, Map<string, string[]>>;

  constructor({ pin, block }: FinderData["rules"]) {
    this.lists = { pin: new Map(Object.entries(pin)), block: new Map(Object.entries(block)) };
  }

  partners(kind: RuleKind, inCart: string): string[] {
    return this.lists[kind].get(inCart) ?? [];
  }

  /** Makes the rule, or takes it back. A suggestion is never both pinned and blocked. */
  toggle(kind: RuleKind, inCart: string, suggested: string): void {
    const isNew = !this.partners(kind, inCart).includes(suggested);
    for (const other of RULE_KINDS) {
      const partners = this.partners(other, inCart).filter((name) => name !== suggested);
      if (other === kind && isNew) partners.push(suggested);
      if (partners.length > 0) this.lists[other].set(inCart, partners);
      else this.lists[other].delete(inCart);
    }
  }

  /** A whole settings file, or two keys to put at the top of one. */
  text(wholeFile: boolean): string {
    const keys = RULE_KINDS.filter((kind) => !wholeFile || this.lists[kind].size > 0).map((kind) => {
      const rows = [...this.lists[kind]].map(
        ([name, partners]) => `\n    ${JSON.stringify(name)}: [${partners.map((p) => JSON.stringify(p)).join(", ")}]`,
      );
      return `  "${kind}": {${rows.join(",")}${rows.length > 0 ? "\n  " : ""}}`;
    });
    return wholeFile ? `{\n${keys.join(",\n")}\n}` : `${keys.join(",\n")},`;
  }
}
