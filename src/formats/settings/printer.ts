import type { Piece, Printer, Printing, TextSink } from '../../text/printer';
import { failure } from '../../tree/errors';
import { dottedName } from '../../tree/dotted-names';
import { jsonPathSegment } from '../../tree/path';
import { isScalarType, type Key } from '../../tree/types';
import type { SettingsFormat } from './dialect';
import { dialectOf } from './dialects';
import { ANYWHERE, separated, spelledName, spelledSection, spelledValue } from './spelling';

/** Prints an object as a settings file. In .properties, a nested value gets a dotted name. */
export function settingsDocument(format: SettingsFormat, out: TextSink, { path, warn }: Printing): Printer {
  const dialect = dialectOf(format);
  /** The open collections, each with its own key and the number of its children so far. */
  const open: { key: Key; count: number }[] = [];
  const [lines, sections] = [[] as string[], [] as string[]];
  const paths = new Map<string, string>();
  const add = (piece: Piece): Key => {
    const parent = open.at(-1);
    if (!parent && piece.type !== 'object')
      throw failure('format', `${path()} is no object, as ${dialect.title} must be`);
    if (!parent) return '';
    const keys = [...open.slice(1).map(({ key }) => key), piece.name ?? parent.count++];
    const [key, place] = [keys[keys.length - 1], keys.map(jsonPathSegment).join('')];
    const refuse = (why: string): Error => failure('format', `${path()}${place}: ${why}`);
    if (format === 'ini' && piece.type === 'object' && keys.length === 1) {
      sections.push('', `[${spelledSection(dialect, String(key), refuse)}]`);
    } else if (format !== 'properties' || isScalarType(piece.type)) {
      const name = format === 'properties' ? dottedName(keys) : String(key);
      if (format === 'properties' && (paths.get(name) ?? place) !== place)
        warn(`${path()}${place}: an earlier path has the name ${name} too, and Java keeps only the last value`);
      paths.set(name, place);
      const value = separated(dialect.separator, spelledValue(dialect, piece, ANYWHERE, refuse));
      (format === 'ini' && keys.length > 1 ? sections : lines).push(
        spelledName(dialect, name, ANYWHERE, refuse) + value,
      );
    }
    return key;
  };
  const close = (): void => {
    open.pop();
    if (open.length === 0) out.write([...lines, ...sections].join('\n').replace(/^\n/, ''));
  };
  return {
    open: (piece) => void open.push({ key: add(piece), count: 0 }),
    close,
    leaf: (piece) => void add(piece),
  };
}
