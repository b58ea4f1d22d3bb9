import { isCollectionType } from '../tree/types';
import { signatureOf, withAttributesSorted } from './equality';
import type { Routine } from '../tree/routine';
import type { AnyValue } from './value';

/** Gives each distinct value a short text, its fingerprint, so that all equal items can be found in a single pass. */
export class Fingerprints {
  private readonly numbers = new Map<string, number>();

  *of(values: Iterable<AnyValue>): Routine<string[]> {
    const prints: string[] = [];
    for (const value of values) yield this.add(value, '', prints, true);
    return prints;
  }

  /** Like `of`, but adds nothing to the table, so memory does not grow. An unknown value matches no known value. */
  *lookUp(value: AnyValue): Routine<string> {
    const prints: string[] = [];
    yield this.add(value, '', prints, false);
    return prints[0];
  }

  private *add(value: AnyValue, label: string, prints: string[], remembers: boolean): Routine {
    if (!isCollectionType(value.type)) return void prints.push(label + signatureOf(value));
    const parts: string[] = [];
    const entries = value.type === 'element' ? withAttributesSorted(value.entries()) : value.entries();
    for (const [name, child] of entries) yield this.add(child, JSON.stringify(name ?? ''), parts, remembers);
    const whole = signatureOf(value) + JSON.stringify(value.type === 'object' ? parts.sort() : parts);
    if (remembers && !this.numbers.has(whole)) this.numbers.set(whole, this.numbers.size);
    prints.push(`${label}#${this.numbers.get(whole) ?? ''}`);
  }
}
