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

/** The editor's reference to a node of a source. The reference follows the node through edits: see `Address`. */
export class NodeRef {
  constructor(
    readonly source: Source,
    readonly address: Address = ROOT,
  ) {}

  /** Asks the service about this node in the current text. The call rejects if an edit has removed the node. */
  call<Name extends TargetedCall>(
    name: Name,
    args: Omit<ArgsOf<Service[Name]>, keyof Target>,
    hooks?: TaskHooks,
  ): Promise<ResultOf<Service[Name]>> {
    return this.source.call(name, { ...args, ...this.target } as ArgsOf<Service[Name]>, hooks);
  }

  /** Returns this node with its address and path in the current text. Only current addresses can be compared. */
  async current(): Promise<{ node: NodeRef; path: string; row: Row }> {
    const { address, path, row } = await this.call('describe', { nameKeys: setting('itemNameKeys') });
    return { node: this.at(address), path, row };
  }

  /** Returns another node of the same source. */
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

  /** The root has no key. */
  get key(): Key | undefined {
    return this.address.steps.at(-1)?.[1];
  }

  /** A name for titles, such as `ports of app.yaml`. */
  get title(): string {
    const { key } = this;
    const name = typeof key === 'number' ? `[${key}]` : key && shortened(key, 40);
    return oneLine(name ? `${name} of ${this.source.name}` : this.source.name);
  }

  /** The node's file, if the node is an entry of a folder. */
  get entryUri(): vscode.Uri {
    return vscode.Uri.joinPath(this.source.uri, ...keysOf(this.address).map(String));
  }

  get target(): Target {
    return { source: this.source.id, address: this.address };
  }
}

type TargetedCall = { [Name in keyof Service]: ArgsOf<Service[Name]> extends Target ? Name : never }[keyof Service];
