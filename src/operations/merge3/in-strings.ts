// Merges the document in a string that both sides changed, as a file of its own. The planner cannot wait for such a
// merge, so its first run only lists the strings, and it runs again once they have been merged.
import { descriptorOf, type DocumentFormat } from '../../formats/registry';
import { Codec, mayBeDocument, packed, textIn } from '../strings/codec';
import type { Trio } from './plan';
import { each, type Three } from './sides';

/** Merges three texts by key. Returns undefined unless the merge is clean. */
export type MergeTexts = (texts: Three<string>, name: string, format: DocumentFormat) => Promise<string | undefined>;

/** The merged string, if the merge was clean. */
type Outcome = { merged: string | undefined };

function idOf({ base, ours, theirs }: Trio): string {
  return JSON.stringify([ours.name, base?.value.text, ours.value.text, theirs.value.text]);
}

export class StringMerges {
  private readonly outcomes = new Map<string, Outcome | undefined>();
  private readonly waiting: Trio[] = [];

  constructor(private readonly mergeTexts: MergeTexts) {}

  /** Returns undefined unless all three versions are strings with documents of one format, and have been merged. */
  outcomeOf(trio: Trio): Outcome | undefined {
    const { base, ours, theirs } = trio;
    const content =
      [base, theirs].every((part) => part?.value.type === 'string' && part.tag === ours.tag) && textIn(ours.node);
    if (!content || !mayBeDocument(content.text, ours.name)) return undefined;
    const id = idOf(trio);
    if (!this.outcomes.has(id)) {
      this.outcomes.set(id, undefined);
      this.waiting.push(trio);
    }
    return this.outcomes.get(id);
  }

  /** Merges the strings that the planner has asked about. Returns whether any has an outcome. */
  async mergeWaiting(): Promise<boolean> {
    let hasNews = false;
    for (const trio of this.waiting.splice(0)) {
      const codec = await Codec.load();
      const contents = each((version) => trio[version] && codec.contentOf(trio[version].node, true));
      const format = descriptorOf(contents.ours?.document?.source.format)?.name;
      const isAlike = Object.values(contents).every((it) => it?.document?.source.format === format);
      if (!format || !contents.ours || !isAlike) continue;
      const texts = each((version) => contents[version]?.text ?? '');
      const text = await this.mergeTexts(texts, trio.ours.name ?? 'the string', format);
      this.outcomes.set(idOf(trio), { merged: text && packed(text, contents.ours, trio.ours.node) });
      hasNews = true;
    }
    return hasNews;
  }
}
