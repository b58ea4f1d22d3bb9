import type { TreeNode } from '../../tree/node';
import { NodeMap } from '../../tree/node-map';
import type { Step } from './plan';

/**
 * Records which steps of one overlay the user has chosen. If changes of an earlier overlay are left out, this overlay
 * meets a different base and is planned again, with different steps. So the choice is stored by the overlay's nodes.
 */
export class Choice {
  private readonly verdicts = new NodeMap<boolean>();
  private readonly leadsToTaken = new NodeMap<true>();

  constructor(listed: Step[], isTaken: (index: number) => boolean) {
    for (const [index, { cause }] of listed.entries()) {
      if (!cause || !this.verdicts.set(cause, isTaken(index))) continue;
      for (let at = cause.parent; at && !this.leadsToTaken.get(at); at = at.parent) this.leadsToTaken.set(at, true);
    }
  }

  isLeftOut = (node: TreeNode): boolean => this.verdicts.get(node) === false && !this.leadsToTaken.get(node);

  /** Whether to take a step of the new plan. It is taken if it lies inside a chosen step, or contains one. */
  takes({ cause }: Step): boolean {
    let verdict = cause && (this.leadsToTaken.get(cause) as boolean | undefined);
    for (let at = cause; at && verdict === undefined; at = at.parent) verdict = this.verdicts.get(at);
    return verdict ?? false;
  }
}
