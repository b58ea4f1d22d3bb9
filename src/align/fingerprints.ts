import { isCollectionType } from '../tree/types';
import { signatureOf } from './equality';
import type { Routine } from '../tree/routine';
import type { AnyValue } from './value';

/** Names each distinct value with a short text, so that finding equal items takes one pass, not one for each. */
export class Fingerprints {
  private readonly numbers = new Map<string, number>();

  *of(values: Iterable<AnyValue>): Routine<string[]> {
    const prints: string[] = [];
    for (const value of values) yield this.add(value, '', prints, true);
    return prints;
  }

  /** Remembers nothing, so it suits a base of any size. A value never seen before gets a print that none has. */
  *lookUp(value: AnyValue): Routine<string> {
    const prints: string[] = [];
    yield this.add(value, '', prints, false);
    return prints[0];
  }

  private *add(value: AnyValue, label: string, prints: string[], remembers: boolean): Routine {
    if (!isCollectionType(value.type)) return void prints.push(label + signatureOf(value));
    const parts: string[] = [];
    for (const [name, child] of value.entries()) yield this.add(child, JSON.stringify(name ?? ''), parts, remembers);
    const whole = signatureOf(value) + JSON.stringify(value.type === 'object' ? parts.sort() : parts);
    if (remembers && !this.numbers.has(whole)) this.numbers.set(whole, this.numbers.size);
    prints.push(`${label}#${this.numbers.get(whole) ?? ''}`);
  }
}
