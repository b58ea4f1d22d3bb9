import { Written } from '../../change/fragment';
import { isReadOnlyName } from '../../formats/registry';
import { holdsText } from '../../operations/edit/replacing';
import { isPlainString } from '../../operations/edit/values';
import { Search } from '../../operations/find/search';
import { SoughtMembers } from '../../operations/find/sought-members';
import { previewOf } from '../../operations/output/preview';
import { isLockFile, type MatchesInFile, type MatchesToEdit } from '../../protocol/edit';
import type { Question } from '../../protocol/find';
import { homeOf, lineOf } from '../../tree/capabilities';
import { failure, TreewiseError } from '../../tree/errors';
import { isDocument } from '../../tree/hierarchy';
import type { TreeNode } from '../../tree/node';
import { distinct } from '../../tree/node-map';
import { lineageOf, pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { grouped, shortenedInTheMiddle } from '../../tree/wording';
import { stepTo, versionAt } from '../inputs/addresses';
import type { Reading } from '../inputs/identity/identity';
import { compile } from '../find/service';

const MOST_MATCHES = 100_000;

/** The text that Replace All replaces: `redis` for the search `image: redis`. Undefined for a path or a glob. */
function textHeldBy(nodes: TreeNode[], query: string): string | undefined {
  const ofMember = /:\s*["']?(.+?)["']?,?$/.exec(query)?.[1] ?? query;
  return [query, ofMember].find((text) => nodes.some((node) => holdsText(node, text)));
}

/** The error names the nearest member, if there is one, so that the editor can offer to search for that. */
function refuseMissing(sought: SoughtMembers, query: string): void {
  const [cause, slip] = [sought.complaints().at(0), sought.firstSlip()];
  if (cause === undefined) return;
  const choices = slip ? [{ spelling: slip.meant, meaning: 'the nearest name' }] : [];
  const respell = slip && { at: Math.max(0, query.indexOf(slip.typed)), word: slip.typed, choices };
  throw new TreewiseError({ code: 'query', cause, respell });
}

/** The matches of a search, by their files, for Replace All and Delete All. */
export async function matchesToEdit(
  top: TreeNode,
  question: Question,
  reading: Reading,
  task: Task,
): Promise<MatchesToEdit> {
  const { format, name } = reading.hierarchy;
  const [query, sought] = [compile(question, format), new SoughtMembers()];
  const nodes: TreeNode[] = [];
  const unread: string[] = [];
  const noting = task.warningTo((message) => void unread.push(message));
  await new Search(top, query, noting, sought).run((at) => {
    if (nodes.push(at.node()) <= MOST_MATCHES) return;
    throw failure('limit', `more than ${grouped(MOST_MATCHES)} matches cannot be edited at once`, name);
  });
  refuseMissing(sought, question.query);
  const files = new Map<string | undefined, MatchesInFile>();
  const [templates, lockFiles] = [new Set<string>(), new Set<string>()];
  for (const node of distinct(nodes)) {
    const [way, home] = [lineageOf(node), homeOf(node)];
    const file = way.find(({ type }) => type === 'file');
    if (file ? file.depth === node.depth : !isDocument(format)) continue;
    const path = file && pathOf(file);
    if (path && isReadOnlyName(path)) continue;
    if (path && (isLockFile(path) || home?.source.isTemplate)) {
      (isLockFile(path) ? lockFiles : templates).add(path);
      continue;
    }
    const found = files.get(path) ?? { file: path, matches: [] };
    found.matches.push({
      address: { version: await versionAt(node, reading), steps: way.slice(file?.depth).map(stepTo) },
      line: lineOf(node),
      path: shortenedInTheMiddle(pathOf(home?.node ?? node), 200),
      preview: previewOf(new Written(node)),
      isString: isPlainString(home?.node ?? node),
    });
    files.set(path, found);
  }
  const searched = query.syntax === 'text' ? textHeldBy(nodes, question.query) : undefined;
  return {
    files: [...files.values()],
    searched,
    unread: format === 'folder' && nodes.length > 0 ? unread : [],
    templates: templates.size,
    lockFiles: lockFiles.size,
  };
}
