import * as vscode from 'vscode';
import type { Clip } from '../../protocol/edit';
import { failure } from '../../tree/errors';
import { MB } from '../../tree/limits';
import { oneLine, shortenedInTheMiddle, withLineFeeds } from '../../tree/wording';
import { inert } from '../common/inert';
import { work } from '../common/work';
import type { NodeRef } from '../inputs/node-ref';

const LONGEST_COPY = 20 * MB;

export async function copyText(text: string): Promise<void> {
  await vscode.env.clipboard.writeText(text);
  vscode.window.setStatusBarMessage(`Copied ${inert(oneLine(shortenedInTheMiddle(text, 60)))}`, 3000);
}

/** Other programs get the values of copied nodes as text. Paste also gets their keys, types and comments. */
export class Clipboard {
  private last?: { text: string; clip: Clip | undefined };
  private copying: Promise<unknown> = Promise.resolve();

  copy(nodes: NodeRef[]): Promise<void> {
    const copying = this.write(nodes);
    this.copying = copying.catch(() => undefined);
    return copying;
  }

  /** The nodes that were copied, unless something else has been copied since. */
  async read(): Promise<Clip | string> {
    await this.copying;
    const text = await vscode.env.clipboard.readText();
    if (this.last?.clip && this.last.text === withLineFeeds(text)) return this.last.clip;
    this.last = undefined;
    if (text === '') throw failure('usage', 'There is no text in the clipboard.');
    return text;
  }

  private async write(nodes: NodeRef[]): Promise<void> {
    let text = '';
    for (const [nth, node] of nodes.entries()) {
      const most = LONGEST_COPY - text.length;
      const value = await work('Copying', (hooks) => node.call('value', { most, plain: true }, hooks));
      if (value.isCut) {
        throw failure('limit', 'This value is over 20 MB, too large for the clipboard. Open As… saves it to a file.');
      }
      text += (nth === 0 || text.endsWith('\n') ? '' : '\n') + value.text;
    }
    await copyText(text);
    const [{ source }] = nodes;
    const picked = { source: source.id, addresses: nodes.map(({ address }) => address) };
    const clip = nodes.every((node) => node.source === source) ? await source.call('clip', picked) : undefined;
    this.last = { text: withLineFeeds(text), clip };
  }
}
