// This folder goes from a string to the document that it holds, and back. This file says what counts as a document, and
// base64.ts decodes and encodes. entering.ts lets a path go on into a string, and view.ts unfolds every such string of
// a source. The nodes are those of tree/unfolded.ts, and engine/strings edits them.
import { descriptorOf, formatByName, FORMATS, type DocumentFormat } from '../../formats/registry';
import { homeOf, kindOf, yamlSpellingOf } from '../../tree/capabilities';
import { TreewiseError } from '../../tree/errors';
import { jsonFormOf } from '../../tree/json-form';
import { LIMITS } from '../../tree/limits';
import type { Maybe } from '../../tree/maybe';
import type { TreeNode } from '../../tree/node';
import { isSecretData } from '../../tree/secrets';
import { isCollectionType, type Key } from '../../tree/types';
import { Unfolded, withContent, writtenOf, type Content } from '../../tree/unfolded';
import { fromBase64, toBase64 } from './base64';

/** Half of a surrogate pair has no UTF-8, so writing such a text back would change it. */
const HALF_OF_A_PAIR = /\p{Cs}/u;
const JSON_START = /^\s*(?:\{\s*["}]|\[\s*[-"\d[\]{tfn])/;
/** A key on the first line that is neither blank nor a comment, and then one more line. */
const YAML_MAP = /^(?:[ \t]*(?:#.*|---)?\r?\n)*[^\n]*:(?:[ \t\r]|$)/my;

/** An unquoted key that has four words or more, or three after a capital or a dash, or in which a quotation starts. */
const NO_KEY = /^(?!["'])(?:(?:\S+ +){3}\S|[-A-Z]\S* +\S+ +\S|.* ["'])/;

function startsAsYamlMap(text: string): boolean {
  YAML_MAP.lastIndex = 0;
  return text.includes('\n') && text.trim().includes('\n') && YAML_MAP.test(text);
}

/** Sentences and shell commands with a colon in each line are valid YAML, but in a real map such keys are few. */
function isProse(map: TreeNode): boolean {
  const phrases = [...map.children()].filter((member) => NO_KEY.test(yamlSpellingOf(member, 'key') ?? ''));
  return 4 * phrases.length > map.childCount();
}

/** Returns the format that a key such as `app.toml` names. */
export function formatOfKey(key: Key | undefined): DocumentFormat | undefined {
  return typeof key === 'string' && key.includes('.') ? descriptorOf(formatByName(key))?.name : undefined;
}

/** Returns the title of the format that an unfolded string holds, such as `JSON`. Undefined for any other node. */
export function heldFormatOf(node: TreeNode | undefined): string | undefined {
  return node instanceof Unfolded ? descriptorOf(node.content?.document?.source.format)?.title : undefined;
}

/** Returns the string that holds a text, in the encoding that the old string has. */
export function packed(text: string, { isBase64 }: Content, old: TreeNode): string {
  return isBase64 ? toBase64(text, writtenOf(old).text()) : text;
}

/**
 * Returns the text of a string, decoded if it is a Secret's base64. Undefined for any other node, and for bytes that
 * are not text.
 */
export function textIn(node: TreeNode): Content | undefined {
  if (node instanceof Unfolded && node.content) return node.content;
  if (node.type !== 'string' || kindOf(node)) return undefined;
  const isBase64 = isSecretData(writtenOf(node));
  const text = isBase64 ? fromBase64(node.text() ?? '') : node.text();
  return text === undefined ? undefined : { text, isBase64 };
}

/** A quick test that loads no parser. If it is false, the text is no document. */
export function mayBeDocument(text: string, key: Key | undefined): boolean {
  return JSON_START.test(text) || startsAsYamlMap(text) || formatOfKey(key) !== undefined;
}

/** The content of a string whose own source has read the JSON in it. The text is decoded only if it is needed. */
class QuickContent implements Content {
  readonly isBase64 = false;

  constructor(
    private readonly string: TreeNode,
    readonly document: Content['document'],
  ) {}

  get text(): string {
    return this.string.text() ?? '';
  }
}

/** A shortcut for the JSON in the strings of a large file. */
export function quickContentOf(string: TreeNode): Content | undefined {
  const home = homeOf(string);
  const document = home?.node === string ? home.source.jsonInString?.(string) : undefined;
  if (!document || formatOfKey(string.key()) || isSecretData(string)) return undefined;
  return new QuickContent(string, document);
}

type ReadString = Awaited<ReturnType<NonNullable<(typeof FORMATS)[number]['readString']>>>;

/** Reads the documents in strings. It never waits, so a node can know its type as soon as it is made. */
export class Codec {
  private static loaded?: Maybe<Codec>;

  private constructor(private readonly readers: Map<string, ReadString | undefined>) {}

  /** Returns a promise only until the formats' readers have been loaded. */
  static load(): Maybe<Codec> {
    return (Codec.loaded ??= Promise.all(FORMATS.map(async (it) => [it.name, await it.readString?.()] as const)).then(
      (readers) => (Codec.loaded = new Codec(new Map(readers))),
    ));
  }

  /** Returns a string as the document that it holds, or undefined. */
  entered(string: TreeNode, decodesSecrets = true): Unfolded | undefined {
    const content = this.contentOf(string, decodesSecrets);
    return content && withContent(string, content);
  }

  /** Returns what a string holds, if that is a document. A Secret's base64 is decoded only with `decodesSecrets`. */
  contentOf(string: TreeNode, decodesSecrets: boolean): Content | undefined {
    const quick = quickContentOf(string);
    if (quick) return quick;
    const isDecoded = string instanceof Unfolded && string.content !== undefined;
    const content = textIn(string);
    if (!content || (content.isBase64 && !decodesSecrets && !isDecoded)) return undefined;
    const document = content.document ?? this.documentIn(content.text, string.key());
    return document && { text: content.text, isBase64: content.isBase64, document };
  }

  /**
   * Any text is valid YAML and any word is a setting, so a text counts only by one of three rules: its key names a
   * format that reads it, or it is a JSON object or array, or it has several lines and is a YAML map.
   */
  documentIn(text: string, key: Key | undefined): Content['document'] {
    const named = formatOfKey(key);
    const hasContent = named && (descriptorOf(named).family ? /=|\S\s*\n/ : /\S/).test(text);
    const byName = hasContent ? this.read(named, text, String(key)) : undefined;
    if (byName) return byName;
    if (/^\s*[[{]/.test(text)) return JSON_START.test(text) ? this.read('json', text) : undefined;
    const yaml = startsAsYamlMap(text) ? this.read('yaml', text) : undefined;
    return yaml?.root.type === 'object' && !isProse(yaml.root) ? yaml : undefined;
  }

  private read(format: DocumentFormat, text: string, name?: string): Content['document'] {
    const { isCostly, mostBytes } = descriptorOf(format);
    const most = isCostly ? LIMITS.costlyStringLength : mostBytes;
    if (text.length > most || HALF_OF_A_PAIR.test(text)) return undefined;
    try {
      const source = this.readers.get(format)?.(
        name ?? 'the string',
        text[0] === '\ufeff' ? text.slice(1) : text,
        !name,
      );
      const root = source?.problems.length === 0 ? jsonFormOf(source.root()) : undefined;
      if (!source || !root || !isCollectionType(root.type)) return undefined;
      source.admit?.(root);
      return { source, root };
    } catch (error) {
      if (error instanceof TreewiseError) return undefined;
      throw error;
    }
  }
}
