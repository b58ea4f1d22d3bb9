// YAML is read whole, into the rows of packed.ts, and yaml-node.ts shows the model made from those rows as a tree. Two
// libraries feed one builder. The strict reader is quick, and takes only valid text. The forgiving reader is loaded
// only after a fault, and reads what it can of a broken file. Before either runs, template.ts masks template code, and
// mends.ts covers the ways in which real files depart from YAML. This file runs those steps in order.
import { Ancestry } from '../../tree/ancestry';
import { describeProblem, failure, TreewiseError, type Problem } from '../../tree/errors';
import type { Hierarchy } from '../../tree/hierarchy';
import { LIMITS, MB } from '../../tree/limits';
import type { TreeNode } from '../../tree/node';
import { grouped } from '../../tree/wording';
import type { Bytes } from '../../text/bytes';
import { checkedUtf8 } from '../../text/encoding';
import { TextLocator } from '../../text/text-locator';
import type { DocumentOptions } from '../format';
import { unknownFormat } from '../unreadable';
import { exceedsAliasBudget } from './alias-budget';
import { YamlFault } from './builder';
import { explained } from './fault-wording';
import { checkMemory } from './memory';
import { isLooseCloser, splitOpenCvPairs, withClosersJoined, withHeadersMended } from './mends';
import type { YamlFile, YamlValue } from './model';
import { firstOddSpace, nameOfSpace } from './odd-spaces';
import { readStrictly } from './strict-reader';
import { firstTemplateCode, isTemplate, restoreOffsets, withoutTemplateCode, type Readable } from './template';
import { YamlNode, type YamlContext } from './yaml-node';

/** The forgiving reader takes about a second for this much. */
const MOST_READ_OF_BROKEN_FILE = MB;

export class YamlSource implements Hierarchy, YamlContext {
  readonly format = 'yaml';
  readonly ancestry = new Ancestry<YamlNode>((node) => node.content);
  readonly isSeries: boolean;
  private readonly top: YamlValue;

  constructor(
    readonly name: string,
    readonly text: string,
    readonly locator: TextLocator,
    readonly file: YamlFile,
    readonly problems: Problem[],
    readonly isTemplate: boolean,
  ) {
    this.isSeries = file.documents.length !== 1;
    this.top = this.isSeries ? Object.assign(file.asSeries(), { end: text.length }) : file.documents[0];
  }

  root(): YamlNode {
    return new YamlNode(this, undefined, 0, this.top);
  }

  bytesBetween(start: number, end: number): number {
    return Buffer.byteLength(this.text.slice(start, end));
  }

  commentedText(): Buffer | undefined {
    return this.problems.length > 0 || isTemplate(this.text) ? undefined : Buffer.from(this.text);
  }

  admit(top: TreeNode): void {
    if (!this.file.hasAliases || !(top instanceof YamlNode)) return;
    if (exceedsAliasBudget(top.content, this.file.hasLoops, LIMITS.aliasedNodes)) {
      throw failure(
        'limit',
        `aliases would add more than the limit of ${grouped(LIMITS.aliasedNodes)} nodes`,
        this.name,
      );
    }
  }
}

function attempt({ text, masked }: Readable, mended: string, maxDepth?: number): YamlFile | YamlFault {
  try {
    return readStrictly(text, masked, mended, maxDepth);
  } catch (fault) {
    if (!(fault instanceof YamlFault) || fault.code === 'limit') throw fault;
    return fault;
  }
}

/** Git's marker lines, and the lines of the base that may follow `|||||||`. */
const CONFLICT_MARKUP = /^\|{7,}(?: .*)?\r?\n(?:(?![|=]{7}).*\r?\n)*|^(?:<{7,}|={7,}|>{7,})(?: .*)?$/gm;

/** Leaves both sides of each conflict, at the offsets that they had. */
function withoutConflictMarkup(text: string): string {
  return text.replace(CONFLICT_MARKUP, (markup) => markup.replace(/./g, ' '));
}

function attemptWithMends(readable: Readable): { result: YamlFile | YamlFault; mended: string } {
  let mended = withHeadersMended(readable.masked);
  let result = attempt(readable, mended);
  if (result instanceof YamlFault && isLooseCloser(result, mended)) {
    mended = withClosersJoined(mended);
    result = attempt(readable, mended, LIMITS.forgivingYamlDepth);
  }
  return { result, mended };
}

async function read(
  readable: Readable,
  template: boolean,
  partial: boolean,
): Promise<{ file: YamlFile; fault?: YamlFault }> {
  const { text } = readable;
  const { result, mended } = attemptWithMends(readable);
  if (!(result instanceof YamlFault)) return { file: result };
  // A template is not expected to be valid YAML, so its faults are not reported if it can be read whole.
  const fault = template && text.length <= MOST_READ_OF_BROKEN_FILE ? undefined : explained(result, mended);
  if (fault && !partial) throw fault;
  const { readForgivingly } = await import('./forgiving-reader');
  const start = (whole: string): string => withoutConflictMarkup(whole.slice(0, MOST_READ_OF_BROKEN_FILE));
  return { file: readForgivingly(start(text), start(mended)).file, fault };
}

/** Almost any text is a valid YAML scalar, so only maps and lists show that a text is meant as YAML. */
function holdsCollections({ documents }: YamlFile): boolean {
  const roots = documents.filter((root) => root.kind !== 'scalar' || root.type !== 'null');
  return roots.length > 0 && roots.every((root) => root.kind !== 'scalar');
}

async function openYaml(name: string, text: string, options: DocumentOptions): Promise<YamlSource> {
  checkMemory(name, text, options.toChange === 'before');
  const locator = new TextLocator(text);
  const template = isTemplate(text);
  if (template && options.toChange) {
    throw failure('merge', 'this is a Helm or Jinja template, which is not YAML until it is rendered', name);
  }
  const readable: Readable = template ? withoutTemplateCode(text) : { text, masked: text };
  const problemOf = ({ code, message, offset }: YamlFault): Problem => {
    const place = locator.placeOf(readable.originOf?.(offset) ?? offset);
    return { code, cause: message, file: name, place };
  };
  if (template && options.onTemplate) options.onTemplate(locator.placeOf(firstTemplateCode(text) ?? 0));
  else if (template) options.warn(`${name}: this is a template, so it is shown as far as its structure goes`);
  try {
    const { file, fault } = await read(readable, template, options.partial ?? false);
    if (readable.originOf) restoreOffsets(file, readable.originOf);
    splitOpenCvPairs(text, file);
    if (file.documents.length === 0) {
      throw fault ?? failure('empty', template ? 'the file is empty but for template code' : 'the file is empty', name);
    }
    if (options.isSniffed && !fault && !holdsCollections(file)) {
      throw failure('format', unknownFormat('as YAML it has no map or list at its root'), name);
    }
    const odd = firstOddSpace(text, file);
    if (odd !== undefined) {
      const cause = `${nameOfSpace(text[odd])} stands here, which YAML reads as a letter, not as a space or indentation`;
      options.warn(describeProblem({ cause, file: name, place: locator.placeOf(odd) }));
    }
    return new YamlSource(name, text, locator, file, fault ? [problemOf(fault)] : [], template);
  } catch (error) {
    throw error instanceof YamlFault ? new TreewiseError(problemOf(error)) : error;
  }
}

export function readYamlString(name: string, text: string): YamlSource | undefined {
  try {
    const { result: file } = isTemplate(text) ? {} : attemptWithMends({ text, masked: text });
    if (!file || file instanceof YamlFault || !holdsCollections(file)) return undefined;
    splitOpenCvPairs(text, file);
    return new YamlSource(name, text, new TextLocator(text), file, [], false);
  } catch (error) {
    if (error instanceof YamlFault) return undefined;
    throw error;
  }
}

export async function readYaml(name: string, bytes: Bytes, options: DocumentOptions): Promise<YamlSource> {
  const source = await openYaml(name, checkedUtf8(name, bytes).toString(), options);
  bytes.close?.();
  return source;
}
