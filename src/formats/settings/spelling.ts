// Spells names and values for the printer and the splicer, and refuses what a settings file cannot hold.
import type { Piece } from '../../text/printer';
import { isScalarType } from '../../tree/types';
import type { Dialect, Surroundings } from './dialect';

export const ANYWHERE: Surroundings = {
  old: '',
  expands: false,
  eol: '\n',
  continuation: '    ',
  takesRaw: () => false,
};

/** Makes the error for a value that cannot be written. */
export type Refuse = (why: string) => Error;

/** Returns the string that stands for a scalar. */
export function textOf({ type, text = '' }: Pick<Piece, 'type' | 'text'>): string {
  return type === 'null' ? '' : text;
}

export function spelledName(dialect: Dialect, name: string, surroundings: Surroundings, refuse: Refuse): string {
  const spelled = dialect.spellName(name, surroundings);
  if (spelled === undefined) throw refuse(`${dialect.title} cannot have this name`);
  return spelled;
}

export function spelledSection(dialect: Dialect, name: string, refuse: Refuse): string {
  const spelled = dialect.spellSection?.(name);
  if (spelled === undefined) throw refuse(`${dialect.title} cannot have a section of this name`);
  return spelled;
}

export function spelledValue(
  dialect: Dialect,
  value: Pick<Piece, 'type' | 'text'>,
  surroundings: Surroundings,
  refuse: Refuse,
): string {
  if (!isScalarType(value.type)) {
    const held = dialect.spellSection ? 'strings, and sections of strings' : 'strings';
    throw refuse(
      `${dialect.title} holds only ${held}, and this is ${value.type === 'array' ? 'an array' : 'an object'}`,
    );
  }
  const spelled = dialect.spellValue(textOf(value), surroundings);
  if (spelled === undefined) throw refuse(`${dialect.title} cannot hold this value, as ${dialect.valueRule}`);
  return spelled;
}

/** Returns a separator and a value, without a space at the end of the line. */
export function separated(separator: string, spelled: string): string {
  return /^[^\r\n]/.test(spelled) ? separator + spelled : separator.replace(/(?<=[=:])[ \t]+$/, '') + spelled;
}
