import { failure } from '../../tree/errors';
import type { Task } from '../../tree/task';
import type { Caller } from '../channel';
import { Browsing } from './browsing';
import { Exporting } from './exporting';
import { HeldSource, type LoadRequest } from './held-source';
import { Merging } from './merging';
import { Reporting } from './reporting';
import { Searching } from './searching';
import type { HostCalls, SourceState } from './shapes';

type CallsOf<Group> = Pick<Group, Exclude<keyof Group, 'forget'>>;

interface Holding {
  /** Opens a source under this number, or replaces its text. */
  load(args: LoadRequest & { source: number }, task: Task): Promise<SourceState>;
  unload(args: { source: number }): void;
}

/** All that the editor can ask of the engine. Each call is a property, so that the groups can be spread into one. */
export type Service = Holding &
  CallsOf<Browsing> &
  CallsOf<Searching> &
  CallsOf<Exporting> &
  CallsOf<Reporting> &
  CallsOf<Merging>;

export function createService(host: Caller<HostCalls>): Service {
  const sources = new Map<number, HeldSource>();
  const held = (source: number): HeldSource => {
    const found = sources.get(source);
    if (found) return found;
    throw failure('cancelled', 'the source was closed');
  };
  const searching = new Searching(held);
  const holding: Holding = {
    async load({ source, ...request }, task) {
      const loading = sources.get(source) ?? new HeldSource(host);
      sources.set(source, loading);
      searching.forget(source);
      await loading.load(request, task);
      if (sources.get(source) !== loading) loading.close();
      return loading.state;
    },
    unload({ source }) {
      searching.forget(source);
      sources.get(source)?.close();
      sources.delete(source);
    },
  };
  return {
    ...holding,
    ...new Browsing(held),
    ...searching,
    ...new Exporting(held),
    ...new Reporting(held),
    ...new Merging(),
  };
}
