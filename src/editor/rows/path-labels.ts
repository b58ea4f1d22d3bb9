import { groupedBy } from '../../tree/groups';
import { oneLine, shortenedInTheMiddle } from '../../tree/wording';

/** About what a narrow view shows of a label, with room left for a value. */
const LONGEST_LABEL = 20;
/** A name with any indexes after it, or a quoted key, which may hold dots of its own. */
const DOCUMENT_SEGMENT = /(?:\['(?:[^'\\]|\\.)*'\]|\.?[^.[]+|\[\d+\]|.)(?:\[\d+\])*/gs;

/** A step of an XPath, whose quoted keys may hold slashes of their own. */
const XPATH_STEP = /\/(?:\[[^\]=]*=(?:'[^']*'|"[^"]*")\]|[^/])+/g;
const PREDICATE = /\[([^\]=]*)=(?:'([^']*)'|"([^"]*)")\]/g;

/** Shows each keyed step of an XPath as just its key, as in `junit/version`. The label always keeps the last key. */
function keyedSegmentsOf(path: string): { segments: string[]; telling: number[] } | undefined {
  const steps = path.startsWith('/') ? (path.match(XPATH_STEP) ?? []) : [];
  const keys = steps.map((step) => [...step.matchAll(PREDICATE)].find(([, name]) => name !== 'groupId'));
  const last = keys.findLastIndex(Boolean);
  if (last < 0) return undefined;
  const segments = steps.map((step, at) => (keys[at] ? `/${keys[at].slice(2).join('')}` : step));
  return { segments: segments.map((it) => (it.startsWith('/following-sibling::') ? '' : it)), telling: [last] };
}

/** Takes a document's path, a file's, or one followed by the other, as in `charts/values.yaml:$.image`. */
function segmentsOf(path: string): string[] {
  const [, file = '', inner = ''] = /^(?:|(.*?):)(\$(?:[.[].*)?)$/s.exec(path) ?? ['', path];
  const keys = inner.replace(/^\$(?:\.|(?=\[))/, '').match(DOCUMENT_SEGMENT) ?? [];
  const names = file.match(/\/?[^/]+/g) ?? [];
  return [...names, ...keys.map((key, at) => (at === 0 && file ? `:${key}` : key))];
}

/** Joins the segments at these indexes, with `…` for the others. The end grows backwards for as long as there is room. */
function labelOf(segments: string[], telling: number[]): string {
  const kept = new Set([...telling, segments.length - 1]);
  let room = LONGEST_LABEL - [...kept].reduce((sum, at) => sum + (segments[at]?.length ?? 0), 0);
  for (let at = segments.length - 2; at >= 0; at--) {
    if (!kept.has(at) && (room -= segments[at].length) < 0) break;
    kept.add(at);
  }
  const parts = segments.map((segment, at) => {
    if (!kept.has(at)) return at === 0 || kept.has(at - 1) ? '…' : '';
    return at > 0 && !kept.has(at - 1) ? segment.replace(/^[./:]/, '') : segment;
  });
  return oneLine(shortenedInTheMiddle(parts.join(''), 5 * LONGEST_LABEL));
}

/** Short labels for a list of paths. Each keeps the path's end, and whichever keys tell it from paths that end alike. */
export function labelsOfPaths(paths: string[]): string[] {
  const all = paths.map((path) => keyedSegmentsOf(path) ?? { segments: segmentsOf(path), telling: [] });
  const groupsBy = (members: typeof all, index: number): (typeof all)[] => {
    const groups = groupedBy(members, ({ segments }) => segments.at(index));
    return [...groups.values()].filter((group) => group.length > 1);
  };
  const pending = groupsBy(all, -1);
  for (const alike of pending) {
    const differs = (segment: string, at: number): boolean => alike.some(({ segments }) => segments[at] !== segment);
    const at = alike[0].segments.findIndex(differs);
    if (at < 0) continue;
    for (const { telling } of alike) telling.push(at);
    for (const group of groupsBy(alike, at)) pending.push(group);
  }
  return all.map(({ segments, telling }) => labelOf(segments, telling));
}
