import { isObject, Tagged } from './plain-merge';

const KEYS = ['a', 'b', 'c', 'd', 'e', 'on', 'x y', 'é'];
// prettier-ignore
const SCALARS = [
  null, null, true, false, 0, 1, 2, 1.5, '', 'x', 'y', 'two words', 'no', '007', 'a: b', 'a, b', '#x', '- x', "it's", ' pad',
  'é€', '日本😀', 'one\ntwo\n', 'one\n  two', 'one\n\n# no comment\n', 'kept\n\n', ' first\nsecond\n', '// */',
];

/** Choices that follow from one seed. */
export class Dice {
  constructor(seed) {
    this.state = seed;
  }

  below(count) {
    let mixed = (this.state = (this.state + 0x6d2b79f5) | 0);
    mixed = Math.imul(mixed ^ (mixed >>> 15), mixed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % count;
  }

  percent(chance) {
    return this.below(100) < chance;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  some(choices, most) {
    return [...new Set(Array.from({ length: this.below(most + 1) }, () => this.pick(choices)))];
  }
}

/** Values repeat earlier ones, whole or in part, which gives the YAML writer cause for aliases and `<<`. */
export class RandomValues {
  constructor(dice, hasTags) {
    Object.assign(this, { dice, hasTags, earlier: [] });
  }

  object(depth) {
    const { dice } = this;
    const inherited = dice.some(this.earlier.filter(isObject), 2).filter(() => dice.percent(60));
    const own = dice.some(KEYS, depth === 0 ? 8 : 4).map((key) => [key, this.value(depth + 1)]);
    return Object.assign({}, ...inherited, Object.fromEntries(own));
  }

  value(depth) {
    const { dice, earlier } = this;
    if (earlier.length > 0 && dice.percent(15)) return dice.pick(earlier);
    const kind = depth > 2 ? 0 : dice.below(10);
    let value;
    if (kind < 4) value = dice.pick(SCALARS);
    else if (kind < 7) value = this.object(depth);
    else if (kind < 9) value = Array.from({ length: dice.below(4) }, () => this.value(depth + 1));
    else value = dice.some(['p', 'q', 'r', 's'], 4).map((name) => ({ name, ...this.object(depth + 1) }));
    const takesTag = this.hasTags && (typeof value === 'string' || (kind >= 4 && !(value instanceof Tagged)));
    if (takesTag && dice.percent(6)) value = new Tagged('!T', value);
    if (kind >= 4 || dice.percent(20)) earlier.push(value);
    return value;
  }

  /** Mostly of the base's shape, so that the two meet deep down. */
  overlayOf(base, depth = 0) {
    const { dice } = this;
    if (dice.percent(depth === 0 ? 3 : 15)) return this.value(depth) ?? {};
    if (isObject(base)) return this.objectOver(base, depth);
    if (!Array.isArray(base)) return dice.percent(25) ? base : this.value(depth);
    const kept = base.filter(() => dice.percent(70));
    if (base.length > 0 && base.every((item) => item?.name)) {
      const edited = kept.map(({ name, ...rest }) => ({ name, ...this.objectOver(rest, depth + 1) }));
      const items = edited.map((item) => (dice.percent(15) ? { name: item.name, $patch: 'delete' } : item));
      return dice.percent(40) ? [{ name: 't', ...this.object(depth + 1) }, ...items] : items;
    }
    return [...kept, undefined].flatMap((item) => [
      ...(dice.percent(35) ? [this.value(depth + 1)] : []),
      ...(item === undefined ? [] : [item]),
    ]);
  }

  objectOver(base, depth) {
    const { dice } = this;
    const overlay = dice.percent(40) ? this.object(Math.max(depth, 2)) : {};
    for (const [key, value] of Object.entries(base)) {
      const fate = dice.below(20);
      if (fate < 9) overlay[key] = this.overlayOf(value, depth + 1);
      else if (fate < 11) overlay[key] = this.hasTags ? new Tagged('!reset', '') : { $patch: 'delete' };
      else if (fate < 12) overlay[key] = null;
      else if (fate < 13 && isObject(value))
        overlay[key] = this.replacing({ a: 1, ...this.objectOver(value, depth + 1) });
    }
    return overlay;
  }

  replacing(object) {
    return this.hasTags && this.dice.percent(50) ? new Tagged('!override', object) : { ...object, $patch: 'replace' };
  }
}
