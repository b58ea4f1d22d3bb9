import type * as vscode from 'vscode';
import { digestOf } from '../common/digest';
import type { Side } from '../inputs/side';
import type { Sources } from '../inputs/sources';
import type { MergeRequest } from './merge-inputs';

/** Tells which inputs have changed since they were merged. Create the watch before the inputs are read. */
export class InputWatch implements vscode.Disposable {
  readonly changed = new Set<Side>();
  onChange?: () => void;
  private readonly holds: vscode.Disposable[];

  constructor({ base, overlays }: MergeRequest, sources: Sources) {
    this.holds = [base, ...overlays].map((side) => {
      const source = sources.get(side.uri);
      const digest = (): Promise<string | undefined> => digestOf(source).catch(() => undefined);
      const first = digest();
      return source.hold(() => void this.compare(side, first, digest()));
    });
  }

  dispose(): void {
    this.onChange = undefined;
    for (const hold of this.holds) hold.dispose();
  }

  /** A file is unchanged again if Undo restores the merged text. A folder has no digest, so it stays changed. */
  private async compare(side: Side, ...digests: Promise<string | undefined>[]): Promise<void> {
    const [merged, now] = await Promise.all(digests);
    if (now !== undefined && now === merged) this.changed.delete(side);
    else this.changed.add(side);
    this.onChange?.();
  }
}
