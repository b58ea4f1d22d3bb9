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
import { shortTag } from './core-schema';
import type { ScalarStyle, Written, YamlFile } from './model';

const CLOSE = Symbol('close');

/** Returns the `yaml` package's syntax tree. Throws before the tree is deep enough to overflow that package's stack. */
function guardedTokens(text: string, circumstance?: string): CST.Token[] {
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

function writtenOf(node: Node, lastEnd: number): Written {
  const [start, end] = node.range ?? [lastEnd, lastEnd];
  // The library undoes the `%` escapes of a tag.
  const tag = node.tag && shortTag(node.tag.replace(/(?<=.)!/g, '%21'));
  return { start, end, tag, anchor: isAlias(node) ? undefined : node.anchor };
}

function addDocument(builder: YamlBuilder, document: Document, faults: YamlFault[]): void {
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
      builder.scalar(node.source ?? '', styleOf(node.type), writtenOf(node, builder.lastEnd));
    } else if (isAlias(node)) {
      const { start, end } = writtenOf(node, builder.lastEnd);
      try {
        builder.alias(node.source, start, end);
      } catch (fault) {
        if (!(fault instanceof YamlFault)) throw fault;
        faults.push(fault);
        nothing();
      }
    } else {
      const written = writtenOf(node, builder.lastEnd);
      builder.openCollection(isMap(node) ? 'map' : 'sequence', { ...written, end: written.start });
      pending.push([CLOSE, node.flow ? written.end : undefined]);
      for (let index = node.items.length - 1; index >= 0; index--) pending.push(node.items[index]);
    }
  }
}

/** Reads as much as it can of any text, and lists the faults. `mended` is a copy of the text from mends.ts. */
export function readForgivingly(text: string, mended = text): { file: YamlFile; faults: YamlFault[] } {
  const tokens = guardedTokens(mended);
  const builder = new YamlBuilder(text, mended, LIMITS.forgivingYamlDepth);
  const faults: YamlFault[] = [];
  // The failsafe schema leaves scalars as text, and the builder types them. `uniqueKeys` would take quadratic time.
  const composer = new Composer({ schema: 'failsafe', resolveKnownTags: false, uniqueKeys: false, merge: false });
  for (const document of composer.compose(tokens)) {
    for (const { message, pos } of document.errors) faults.push(new YamlFault(message, pos[0]));
    addDocument(builder, document, faults);
  }
  return { file: builder.file, faults };
}
