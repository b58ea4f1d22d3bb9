import * as vscode from 'vscode';
import { keysOf, ROOT, type Address, type Target } from '../../protocol/addresses';
import type { ArgsOf, ResultOf } from '../../protocol/calls';
import type { Service } from '../../protocol/protocol';
import type { Row } from '../../protocol/rows';
import type { TaskHooks } from '../../tree/task';
import type { Key } from '../../tree/types';
import { oneLine, shortened } from '../../tree/wording';
import { setting } from '../common/settings';
import type { Source } from './source';

/** A node of a source, as the editor holds it. It stays that node through edits: see `Address`. */
export class NodeRef {
  constructor(
    readonly source: Source,
    readonly address: Address = ROOT,
  ) {}

  /** Asks the service about this node, as the source stands now. It rejects if an edit has removed the node. */
  call<Name extends TargetedCall>(
    name: Name,
    args: Omit<ArgsOf<Service[Name]>, keyof Target>,
    hooks?: TaskHooks,
  ): Promise<ResultOf<Service[Name]>> {
    return this.source.call(name, { ...args, ...this.target } as ArgsOf<Service[Name]>, hooks);
  }

  /** The same node with its address and path in the current text. Only such addresses can be compared. */
  async current(): Promise<{ node: NodeRef; path: string; row: Row }> {
    const { address, path, row } = await this.call('describe', { nameKeys: setting('itemNameKeys') });
    return { node: this.at(address), path, row };
  }

  /** Another node of the same source. */
  at(address: Address): NodeRef {
    return new NodeRef(this.source, address);
  }

  /** A negative depth counts up from this node. */
  ancestor(depth: number): NodeRef {
    return this.at({ ...this.address, steps: this.address.steps.slice(0, depth) });
  }

  get depth(): number {
    return this.address.steps.length;
  }

  /** Undefined for the root. */
  get key(): Key | undefined {
    return this.address.steps.at(-1)?.[1];
  }

  /** `ports of app.yaml`, for titles. */
  get title(): string {
    const { key } = this;
    const name = typeof key === 'number' ? `[${key}]` : key && shortened(key, 40);
    return oneLine(name ? `${name} of ${this.source.name}` : this.source.name);
  }

  /** Its file, if it is an entry of a folder. */
  get entryUri(): vscode.Uri {
    return vscode.Uri.joinPath(this.source.uri, ...keysOf(this.address).map(String));
  }

  get target(): Target {
    return { source: this.source.id, address: this.address };
  }
}

type TargetedCall = { [Name in keyof Service]: ArgsOf<Service[Name]> extends Target ? Name : never }[keyof Service];
