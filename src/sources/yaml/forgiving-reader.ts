import {
  Composer,
  isAlias,
  isMap,
  isNode,
  isPair,
  isScalar,
  Lexer,
  Parser,
  type CST,
  type Document,
  type Node,
} from 'yaml';
import { LIMITS } from '../../tree/limits';
import { tooDeep, YamlBuilder, YamlFault } from './builder';
import type { ScalarStyle, Written, YamlFile } from './model';

const CLOSE = Symbol('close');

/** The `yaml` package's syntax tree, refused before it is deep enough to overflow that package's stack. */
export function guardedTokens(text: string, circumstance: string): CST.Token[] {
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    // The document and a scalar are on the stack too.
    if (parser.stack.length > LIMITS.forgivingYamlDepth + 2) {
      throw tooDeep(LIMITS.forgivingYamlDepth, parser.offset, circumstance);
    }
  }
  return [...tokens, ...parser.end()];
}

function styleOf(type: string | undefined): ScalarStyle {
  return type?.startsWith('QUOTE') ? 'quoted' : type?.startsWith('BLOCK') ? 'block' : 'plain';
}

function writtenOf(node: Node, document: Document, lastEnd: number): Written {
  const [start, end] = node.range ?? [lastEnd, lastEnd];
  const tag = node.tag === '!' ? node.tag : node.tag && document.directives?.tagString(node.tag);
  return { start, end, tag, anchor: isAlias(node) ? undefined : node.anchor };
}

function addDocument(builder: YamlBuilder, document: Document, texts: Texts, faults: YamlFault[]): void {
  builder.startDocument();
  const nothing = (): void => {
    builder.scalar('', 'plain', { start: builder.lastEnd, end: builder.lastEnd, tag: undefined, anchor: undefined });
  };
  for (const pending: unknown[] = [document.contents]; pending.length > 0;) {
    const node = pending.pop();
    if (Array.isArray(node) && node[0] === CLOSE) {
      builder.closeCollection(node[1] as number | undefined);
    } else if (isPair(node)) {
      pending.push(node.value, node.key);
    } else if (!isNode(node)) {
      nothing();
    } else if (isScalar(node)) {
      const written = writtenOf(node, document, builder.lastEnd);
      builder.scalar(unmasked(node.source ?? '', written, texts), styleOf(node.type), written);
    } else if (isAlias(node)) {
      const { start, end } = writtenOf(node, document, builder.lastEnd);
      try {
        builder.alias(node.source, start, end);
      } catch (fault) {
        if (!(fault instanceof YamlFault)) throw fault;
        faults.push(fault);
        nothing();
      }
    } else {
      const written = writtenOf(node, document, builder.lastEnd);
      builder.openCollection(isMap(node) ? 'map' : 'sequence', { ...written, end: written.start });
      pending.push([CLOSE, node.flow ? written.end : undefined]);
      for (let index = node.items.length - 1; index >= 0; index--) pending.push(node.items[index]);
    }
  }
}

interface Texts {
  text: string;
  parsed: string;
}

/** Puts template code back into a scalar that was parsed with that code masked. */
function unmasked(value: string, { start, end }: Written, { text, parsed }: Texts): string {
  const at = text === parsed ? -1 : parsed.slice(start, end).indexOf(value);
  return at < 0 ? value : text.slice(start + at, start + at + value.length);
}

/** Reads as much as it can of any text, and lists what was wrong. The arguments are those of `readStrictly`. */
export function readForgivingly(text: string, parsed = text): { file: YamlFile; faults: YamlFault[] } {
  const tokens = guardedTokens(parsed, 'broken or loosely indented ');
  const builder = new YamlBuilder(text, LIMITS.yamlDepth);
  const faults: YamlFault[] = [];
  // The failsafe schema leaves scalars as text, for the builder to type. Checking keys for repeats is quadratic.
  for (const document of new Composer({ schema: 'failsafe', uniqueKeys: false, merge: false }).compose(tokens)) {
    for (const { message, pos } of document.errors) faults.push(new YamlFault(message, pos[0]));
    addDocument(builder, document, { text, parsed }, faults);
  }
  return { file: builder.file, faults };
}
