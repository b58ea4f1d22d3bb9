import { failure, TreewiseError, type Problem } from '../../tree/errors';
import type { Hierarchy } from '../../tree/hierarchy';
import { LIMITS, MB } from '../../tree/limits';
import type { TreeNode } from '../../tree/node';
import { byteSize, grouped } from '../../tree/wording';
import { TextLocator } from '../text/text-locator';
import { exceedsAliasBudget } from './alias-budget';
import { YamlFault } from './builder';
import type { YamlFile, YamlValue } from './model';
import { readStrictly } from './strict-reader';
import { isTemplate, withoutTemplateCode } from './template';
import { YamlNode, type YamlContext } from './yaml-node';

/** The forgiving reader takes about a second for this much. */
const MOST_READ_OF_BROKEN_FILE = MB;

export interface YamlOptions {
  /** Gives what can be read of a broken file, with `problems`, instead of throwing. */
  partial?: boolean;
  warn?: (message: string) => void;
}

export class YamlSource implements Hierarchy, YamlContext {
  readonly format = 'yaml';
  private readonly top: YamlValue;

  constructor(
    readonly name: string,
    readonly text: string,
    readonly locator: TextLocator,
    readonly file: YamlFile,
    readonly problems: Problem[],
  ) {
    const items = file.documents;
    const whole = { start: 0, end: text.length, tag: undefined, anchor: undefined };
    this.top = items.length === 1 ? items[0] : { kind: 'sequence', ...whole, items };
  }

  root(): YamlNode {
    return new YamlNode(this, undefined, 0, this.top);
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

export function checkYamlSize(name: string, bytes: number): void {
  if (bytes <= LIMITS.yamlBytes) return;
  throw failure('limit', `the file is past the limit of ${byteSize(LIMITS.yamlBytes)} for YAML`, name);
}

async function read(
  source: string,
  template: boolean,
  partial: boolean,
): Promise<{ file: YamlFile; fault?: YamlFault }> {
  const { text, parsed } = template ? withoutTemplateCode(source) : { text: source, parsed: source };
  try {
    return { file: readStrictly(text, parsed) };
  } catch (fault) {
    if (!(fault instanceof YamlFault) || fault.code === 'limit') throw fault;
    const isLooseBracket = fault.message.includes('indentation') && /^\s*[\]}]/.test(parsed.slice(fault.offset));
    if (!isLooseBracket && !template && !partial) throw fault;
    const { readForgivingly } = await import('./forgiving-reader');
    const length = isLooseBracket || template ? text.length : MOST_READ_OF_BROKEN_FILE;
    const { file, faults } = readForgivingly(text.slice(0, length), parsed.slice(0, length));
    // A template's structure is all there is to show, so its faults are not the file's.
    return { file, fault: template ? undefined : isLooseBracket ? faults.at(0) : fault };
  }
}

export async function openYaml(name: string, text: string, options: YamlOptions = {}): Promise<YamlSource> {
  const locator = new TextLocator(text);
  const problemOf = ({ code, message, offset }: YamlFault): Problem => {
    return { code, cause: message, file: name, place: locator.placeOf(offset) };
  };
  const template = isTemplate(text);
  if (template) options.warn?.(`${name}: this is a template, so it is shown as far as its structure goes`);
  try {
    const { file, fault } = await read(text, template, options.partial ?? false);
    if (fault && (!options.partial || file.documents.length === 0)) throw fault;
    if (file.documents.length === 0) throw failure('empty', 'the file is empty', name);
    return new YamlSource(name, text, locator, file, fault ? [problemOf(fault)] : []);
  } catch (error) {
    throw error instanceof YamlFault ? new TreewiseError(problemOf(error)) : error;
  }
}
