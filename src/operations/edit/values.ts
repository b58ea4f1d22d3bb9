import { Written, type Fragment } from '../../change/fragment';
import { made } from '../../change/made';
import type { Editable } from '../../change/source-text';
import { descriptorOf, isDocumentFormat, type DocumentFormat } from '../../formats/registry';
import type { TypedText } from '../../protocol/edit';
import { memoryBytes } from '../../text/bytes';
import { extentOf, kindOf, settingsFormatOf, tagOf, yamlSpellingOf } from '../../tree/capabilities';
import { contentKindOf, isElement, soleTextOf } from '../../tree/elements';
import { failure } from '../../tree/errors';
import { isStrictJson } from '../../tree/escapes';
import { verify } from '../../tree/hierarchy';
import { nextInOrder } from '../../tree/linked-cursor';
import type { TreeNode } from '../../tree/node';
import { pathOf } from '../../tree/path';
import type { Task } from '../../tree/task';
import { isCollectionType, type NodeType } from '../../tree/types';
import { shortened, shortenedInTheMiddle } from '../../tree/wording';
import { describeType } from '../output/describe';
import { inBase64 } from '../strings/secret-values';
import { Doubt, type EditedFile } from './doubt';

/** Gives the typed text as a value. Its type may depend on `old`, the node that it replaces, if there is one. */
export type TypedValue = (old: TreeNode | undefined) => Fragment;

type TargetFile = EditedFile & Pick<Editable, 'hierarchy' | 'textWithMember'>;

const LONGEST_TYPED = 10_000;
/** Text that starts like this is far more likely to be mistyped JSON than a string. */
const STARTS_AS_JSON = /^\s*(?:\{\s*"|\[\s*["{])/;
/** These spellings are a boolean or a number in YAML 1.1, but a string in YAML 1.2. */
const OLD_BOOLEAN = /^(?:yes|no|on|off)$/i;
const OLD_NUMBER = /^[-+]?(?:0b[01_]+|(?=.*_)(?:0x[\da-f_]+|\d[\d_]*(?:\.[\d_]*)?))$/i;

function isXml({ hierarchy }: TargetFile): boolean {
  return descriptorOf(hierarchy.format)?.hasElements === true;
}

function holdsElements(node: TreeNode): boolean {
  return node.type === 'element' && ['elements', 'mixed'].includes(contentKindOf(node));
}

async function rootOf(text: string, format: DocumentFormat, task: Task): Promise<TreeNode> {
  const options = { warn: () => undefined, toChange: 'before' as const };
  const source = await descriptorOf(format).read('the value', memoryBytes(Buffer.from(text)), task, options);
  await verify(source, task);
  return source.root();
}

/** Whether a YAML value is left blank. YAML reads `{a:1}` and `{name}` as keys without values, which nobody means. */
function hasBlankValue(top: TreeNode): boolean {
  for (let node: TreeNode | undefined = top; node; node = nextInOrder(node, top)) {
    if (yamlSpellingOf(node, 'value') === '') return true;
  }
  return false;
}

/**
 * Parses the text as a member's value in the file's own format. Returns undefined if the result is the same text as a
 * plain string, or if the text has a comment or a tag.
 */
async function inOwnFormat(text: string, file: TargetFile, task: Task): Promise<TreeNode | undefined> {
  const [holder, format] = [file.textWithMember?.(text), file.hierarchy.format];
  if (holder === undefined || !isDocumentFormat(format) || /[\r\n]/.test(text)) return undefined;
  const node = (await rootOf(holder, format, task).catch(() => undefined))?.childAt(0);
  const extent = node && extentOf(node);
  if (!node || !extent || extent.end - extent.start < text.length || hasBlankValue(node)) return undefined;
  return node.type !== 'string' || node.text() !== text || kindOf(node) ? node : undefined;
}

/**
 * Parses the text as JSON, or else in the file's format. Returns undefined if it is neither. Numbers keep their
 * spelling.
 */
export async function literalOf(text: string, file: TargetFile, task: Task): Promise<TreeNode | undefined> {
  // XML has no numbers or booleans, but takes an object as the JSON form of an element.
  if (isXml(file) && !STARTS_AS_JSON.test(text)) return undefined;
  return isStrictJson(text) ? rootOf(text, 'json', task) : inOwnFormat(text, file, task);
}

/**
 * Returns the type that the author probably meant. Many programs read YAML 1.1, where `yes` and `1_000` are not
 * strings.
 */
function typeMeantBy(node: TreeNode): NodeType {
  const spelling = (node.type === 'string' && !tagOf(node) && yamlSpellingOf(node, 'value')) || '';
  return OLD_BOOLEAN.test(spelling) ? 'boolean' : OLD_NUMBER.test(spelling) ? 'number' : node.type;
}

/** Returns a value as the user would type it. A container with children and a very long string have no such form. */
export function typedFormOf(given: TreeNode): string | undefined {
  if (isElement(given) && contentKindOf(given) === 'nothing') return '';
  const node = (given.type === 'element' && soleTextOf(given)) || given;
  if (isCollectionType(node.type)) return node.hasChildren() ? undefined : node.type === 'object' ? '{}' : '[]';
  const text = node.text();
  if (node.type === 'boolean') return yamlSpellingOf(node, 'value') ?? text;
  return text !== undefined && text.length <= LONGEST_TYPED ? text : undefined;
}

/** Whether the node is an ordinary string, so that any text typed in its place stays a string. */
export function isPlainString(node: TreeNode): boolean {
  if (node.type === 'element') return !holdsElements(node);
  return typeMeantBy(node) === 'string' && !kindOf(node);
}

/** A version such as `1.10` is a slip as a number, and so is a number among versions that are strings. */
export function doubtNumberAmong(container: TreeNode, { text, as }: TypedText, file: EditedFile): void {
  if (as || isElement(container) || settingsFormatOf(container) || !/^\d+\.\d+$/.test(text)) return;
  const siblings = container.type === 'object' ? [...container.children()].filter((it) => !it.hasChildren()) : [];
  const isAmongVersions = siblings.every(isPlainString) && siblings.some((it) => /^\d/.test(it.text() ?? ''));
  if (isAmongVersions || /\.\d+0$/.test(text))
    throw new Doubt(
      'type',
      `${text} would be a number, but may be meant as a version`,
      '--string for a version, or --json for a number,',
      file.name,
    );
}

function isSettings({ hierarchy }: TargetFile): boolean {
  return descriptorOf(hierarchy.format)?.family === 'settings';
}

/** Whether a literal is worth offering beside the plain string. In a settings file, only a string or a section is. */
export function isOffered({ type }: TreeNode, file: TargetFile): boolean {
  return !isSettings(file) || type === 'string' || (type === 'object' && file.hierarchy.format === 'ini');
}

function nameOfType(node: TreeNode | undefined): string {
  return describeType((node && (kindOf(node) ?? node.type)) ?? 'string');
}

/**
 * Interprets the text that a user typed. Text that replaces a string stays a string. Other text is read as JSON or in
 * the file's format, and a change of type throws a `Doubt`. If `as` is given, the user has chosen the type.
 */
export async function typedValue(
  { text, as, mayRetype }: TypedText,
  file: TargetFile,
  task: Task,
): Promise<TypedValue> {
  if (as === 'base64') return (old) => inBase64(text, old);
  if (as === 'json' && !isStrictJson(text)) throw failure('usage', `this is not JSON: ${shortened(text, 60)}`);
  const literal =
    as === 'string' ? undefined : await (as === 'json' ? rootOf(text, 'json', task) : literalOf(text, file, task));
  const shown = shortened(text, 60) || 'an empty value';
  if (as === 'value' && !literal) throw failure('usage', `here ${shown} can only be a string`, file.name);
  // A string keeps its tag, because in `!Ref Bucket` the tag says what the text is for.
  const string = (old?: TreeNode, spelling?: string): Fragment =>
    made({ type: 'string', text, spelling, tag: old?.type === 'string' ? tagOf(old) : undefined });
  const read = literal && new Written(literal);
  return (old) => {
    if (as) return read ?? string(old);
    if (isXml(file)) {
      if (!old || mayRetype || !holdsElements(old)) return string();
      const effect = `${shortenedInTheMiddle(pathOf(old), 200)} holds elements, and the text would replace them`;
      throw new Doubt(
        'type',
        effect,
        read ? '--json, or --string for text,' : '--string',
        file.name,
        file.placeOf(old),
      );
    }
    // A settings file holds only strings. `{}` makes a section.
    if (!old && isSettings(file) && !(file.hierarchy.format === 'ini' && text === '{}')) return string();
    if (!old || old.type === 'null') {
      if (read || mayRetype || !STARTS_AS_JSON.test(text)) return read ?? string();
      throw new Doubt('type', `${shown} is not valid JSON, so it would be a string`, '--string', file.name);
    }
    const [meant, isDate] = [typeMeantBy(old), kindOf(old) !== undefined];
    if (read && meant === read.type && (meant !== 'string' || (isDate && kindOf(literal)))) return read;
    const tag = old.type === 'string' ? tagOf(old) : undefined;
    if (tag && /^!\S+ /.test(text)) {
      if (text.startsWith(`${tag} `)) return made({ type: 'string', text: text.slice(tag.length).trim(), tag });
      if (!mayRetype)
        throw new Doubt(
          'type',
          `${shown} would be text after the tag ${tag}`,
          '--string',
          file.name,
          file.placeOf(old),
        );
    }
    if (meant === 'boolean' && old.type === 'string' && !OLD_BOOLEAN.test(text) && !mayRetype)
      throw new Doubt(
        'type',
        `many programs read ${old.text()} as a boolean, and ${shown} is none`,
        '--string',
        file.name,
        file.placeOf(old),
      );
    if (old.type === 'string' && !isDate)
      return string(old, meant === 'number' && OLD_NUMBER.test(text) ? text : undefined);
    if (mayRetype) return read ?? string();
    const effect = `${shortenedInTheMiddle(pathOf(old), 200)} is ${nameOfType(old)}, and ${shown} would make it ${nameOfType(literal)}`;
    const option = !read ? '--string' : isStrictJson(text) ? '--json' : '--json and write the value as JSON';
    throw new Doubt('type', effect, option, file.name, file.placeOf(old));
  };
}
