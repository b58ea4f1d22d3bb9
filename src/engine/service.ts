// The service answers every call of the protocol, on the worker's side of the channel. It holds each open source
// (inputs/held-source.ts) under the number that the editor gave that source. Each feature's calls are one class, in the
// `service.ts` of the feature's folder. A call finds its node by address, runs an operation, and returns plain rows.

import type { Caller } from '../protocol/calls';
import type { Service } from '../protocol/protocol';
import type { HostCalls, SourceCalls } from '../protocol/sources';
import { failure } from '../tree/errors';
import { SidebarService } from './sidebar/service';
import { CheckService } from './check/service';
import { DiffService } from './diff/service';
import { EditService } from './edit/service';
import { ExportService } from './export/service';
import { formatCalls } from './format/service';
import { GridService } from './grid/service';
import { GroupService } from './find/group-service';
import { HeldSource } from './inputs/held-source';
import { libraryCalls } from './inputs/libraries';
import { MatrixService } from './matrix/service';
import { MergeService } from './merge/service';
import { StatsService } from './stats/service';
import { Merge3Service } from './merge3/service';
import { FindService } from './find/service';
import { StringService } from './strings/service';
import { ShapeService } from './shape/service';

export function createService(host: Caller<HostCalls>): Service {
  const sources = new Map<number, HeldSource>();
  const held = (source: number): HeldSource => {
    const found = sources.get(source);
    if (found) return found;
    throw failure('cancelled', 'the source was closed');
  };
  const finds = new FindService(held);
  const diffs = new DiffService();
  const grids = new GridService(held);
  const matrix = new MatrixService(held);
  const holding: SourceCalls = {
    async load({ source, ...request }, task) {
      const loading = sources.get(source) ?? new HeldSource(host);
      sources.set(source, loading);
      await loading.load(request, task);
      const { state } = loading;
      finds.forget(source, state.format && !state.isStale ? loading.shown : undefined);
      grids.forget(source, state.format ? loading.shown : undefined);
      if (sources.get(source) !== loading) loading.close();
      return state;
    },
    state: ({ source }) => Promise.resolve(held(source).state),
    touch: async ({ source, paths }, task) => (await held(source).folderMemory?.touch(paths, task)) ?? true,
    unload({ source }) {
      finds.forget(source);
      grids.forget(source);
      sources.get(source)?.close();
      sources.delete(source);
      return Promise.resolve();
    },
  };
  return {
    ...holding,
    ...libraryCalls((source) => held(source).shown.hierarchy, host),
    ...new SidebarService(held),
    ...finds,
    ...new GroupService(held),
    ...new ShapeService(held),
    ...new CheckService(held),
    ...grids,
    ...matrix,
    ...new EditService(held),
    ...new StringService(held),
    ...diffs,
    ...new ExportService(held, diffs, grids, matrix),
    ...new StatsService(held),
    ...formatCalls,
    ...new MergeService(),
    ...new Merge3Service(),
  };
}
