import { Groups, type Group } from '../../operations/find/groups';
import { Search } from '../../operations/find/search';
import type { GroupCalls, GroupRow, MatchPage } from '../../protocol/find';
import type { TreeNode } from '../../tree/node';
import { oneLine, shortened } from '../../tree/wording';
import type { SourceLookup } from '../inputs/held-source';
import type { Reading } from '../inputs/identity/identity';
import { MatchWriter } from './matches';
import { compile } from './service';
import { ShownColumns } from '../grid/shown-columns';

const MOST_GROUPS = 500;
const MOST_MATCHES = 200;
const LONGEST_VALUE = 200;

function rowOf({ key, json, count, summary }: Group): GroupRow {
  return { key, value: json && oneLine(shortened(json, LONGEST_VALUE)), count, figures: summary?.figures() };
}

/** Answers the calls that the Results view makes when its matches are grouped by a member. */
export class GroupService implements GroupCalls {
  constructor(private readonly held: SourceLookup) {}

  groups: GroupCalls['groups'] = (question, task) =>
    this.held(question.source).run(question.address, task, async (top, { hierarchy: { format } }) => {
      const groups = new Groups(question, format, task);
      await new Search(top, compile(question, format), task).run((at) => groups.add(at));
      const all = groups.sorted();
      const matches = all.reduce((sum, { count }) => sum + count, 0);
      return { rows: all.slice(0, MOST_GROUPS).map(rowOf), count: all.length, matches };
    });

  groupMatches: GroupCalls['groupMatches'] = (question, task) => {
    const list = async (top: TreeNode, reading: Reading): Promise<MatchPage> => {
      const { format } = reading.hierarchy;
      const nodes: TreeNode[] = [];
      const isLast = await new Search(top, compile(question, format), task).run((at) =>
        nodes.push(at.node()) < MOST_MATCHES ? undefined : 'stop',
      );
      const matches = await new MatchWriter(reading, question.nameKeys, []).describeAll(nodes);
      const columns = new ShownColumns({ columns: question.columns }, format, task);
      for (const [nth, node] of nodes.entries()) await columns.addTo(matches[nth], node);
      return { matches, isLast, jsonl: [] };
    };
    return this.held(question.source).run(question.address, task, list, ({ isLast }) => !isLast);
  };
}
