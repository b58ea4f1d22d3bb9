// An oracle for merges of lists that shares no code with the merge. Every item has a hidden identity, and values come
// from a small set, so they repeat. A side is a few steps on the items, and the files show only the values.
import { isDeepStrictEqual as isEqual } from 'node:util';

const KINDS = {
  numbers: (dice) => dice.below(4),
  words: (dice) => dice.pick([...'abcdef']),
  records: (dice) => ({ [dice.pick(['run', 'run', 'uses'])]: dice.pick([...'abcd']), on: dice.below(3) }),
  'records, some named': (dice) => ({
    ...(dice.percent(60) && { name: dice.pick([...'mnopqrst']) }),
    run: dice.pick([...'abcd']),
  }),
};

const isRecord = (value) => typeof value === 'object';
const namesOf = (...records) => [...new Set(records.flatMap(Object.keys))];
const differsInOneMember = (a, b) => isRecord(a) && namesOf(a, b).filter((name) => a[name] !== b[name]).length === 1;

export const valuesOf = (items) => items.map(({ value }) => value);

const STEPS = {
  move: (items, { from, to }) => items.toSpliced(from, 1).toSpliced(to, 0, { ...items[from], isPlaced: true }),
  add: (items, { to, value }) => items.toSpliced(to, 0, { value, isPlaced: true }),
  remove: (items, { from }) => items.toSpliced(from, 1),
  replace: (items, { from, value }) => items.with(from, { value, isPlaced: true }),
  edit: (items, { from, value }) => items.with(from, { ...items[from], value }),
};

/** A base, and two sides that each have their items and the number of steps that made them. */
export function randomCase(dice) {
  const kind = dice.pick(Object.keys(KINDS));
  const base = Array.from({ length: 2 + dice.below(5) }, (_, id) => ({ id, value: KINDS[kind](dice) }));
  const sideOf = () => {
    const steps = 1 + dice.below(2);
    let items = base;
    for (let done = 0; done < steps; done++) {
      const [step, from] = [
        dice.pick(Object.keys(STEPS).filter((it) => items.length > 1 || it !== 'remove')),
        dice.below(items.length),
      ];
      const old = items[from].value;
      const value =
        step === 'edit' && isRecord(old) ? { ...old, [dice.pick(['on', 'if'])]: dice.below(3) } : KINDS[kind](dice);
      items = STEPS[step](items, { from, to: dice.below(items.length + Number(step === 'add')), value });
    }
    return { items, steps };
  };
  return { kind, base, ours: sideOf(), theirs: sideOf() };
}

/** Every list of items with the side's values that at most as many steps can make of the base. */
function readingsOf(base, { items, steps }) {
  const wanted = valuesOf(items);
  const text = JSON.stringify(wanted);
  const found = new Map([[JSON.stringify(items), items]]);
  const visit = (list, left) => {
    if (Math.abs(list.length - wanted.length) > left) return;
    if (JSON.stringify(valuesOf(list)) === text) found.set(JSON.stringify(list), list);
    if (left === 0) return;
    const step = (name, args) => visit(STEPS[name](list, args), left - 1);
    for (let to = 0; to <= list.length; to++) for (const value of wanted) step('add', { to, value });
    for (const [from, { value: old }] of list.entries()) {
      step('remove', { from });
      for (const to of list.keys()) step('move', { from, to });
      for (const value of wanted) {
        step('replace', { from, value });
        if (!isRecord(old) || differsInOneMember(old, value)) step('edit', { from, value });
        // Two edits of one record, as one call.
        else if (left > 1 && namesOf(old, value).filter((name) => old[name] !== value[name]).length === 2)
          visit(STEPS.edit(list, { from, value }), left - 2);
      }
    }
  };
  visit(base, steps);
  return [...found.values()];
}

const CONFLICT = Symbol('conflict');

function mergedValue(base, ours, theirs) {
  if (isEqual(ours, base) || isEqual(ours, theirs)) return theirs;
  if (isEqual(theirs, base)) return ours;
  if (!isRecord(base)) return CONFLICT;
  const members = namesOf(base, ours, theirs).map((name) => [name, mergedValue(base[name], ours[name], theirs[name])]);
  return members.some(([, it]) => it === CONFLICT)
    ? CONFLICT
    : Object.fromEntries(members.filter(([, it]) => it !== undefined));
}

/** The items of the result, each with its item on either side. There is a list for each way to see additions as one. */
function survivorsOf(base, ours, theirs) {
  const kept = [];
  for (const { id, value } of base) {
    const sides = [ours, theirs].map((items) => items.find((item) => item.id === id));
    if (sides.every(Boolean)) kept.push({ sides, value: mergedValue(value, sides[0].value, sides[1].value) });
    else if (sides.some((item) => item && !isEqual(item.value, value))) return [];
  }
  if (kept.some(({ value }) => value === CONFLICT)) return [];
  const [added, theirAdditions] = [ours, theirs].map((items) => items.filter(({ id }) => id === undefined));
  const ways = (left, unused) => {
    if (left.length === 0) return [unused.map((item) => ({ sides: [undefined, item], value: item.value }))];
    const [our, ...rest] = left;
    return [undefined, ...unused.filter(({ value }) => isEqual(value, our.value))].flatMap((their) =>
      ways(
        rest,
        unused.filter((item) => item !== their),
      ).map((others) => [{ sides: [our, their], value: our.value }, ...others]),
    );
  };
  return ways(added, theirAdditions).map((additions) => [...kept, ...additions]);
}

/** A side decides the order of two of its items, unless it left both alone and the other side placed one of them. */
function mayPrecede(first, second, lists) {
  return lists.every((items, side) => {
    if (!first.sides[side] || !second.sides[side]) return true;
    const isOverruled = [first, second].some(({ sides }) => sides[1 - side]?.isPlaced && !sides[side].isPlaced);
    return isOverruled || items.indexOf(first.sides[side]) < items.indexOf(second.sides[side]);
  });
}

function means(base, ours, theirs, result) {
  const canArrange = (items, at) =>
    at === result.length
      ? items.length === 0
      : items.some((item) => {
          const rest = items.filter((other) => other !== item);
          const leads =
            isEqual(item.value, result[at]) && rest.every((other) => mayPrecede(item, other, [ours, theirs]));
          return leads && canArrange(rest, at + 1);
        });
  return survivorsOf(base, ours, theirs).some((items) => canArrange(items, 0));
}

/** Whether the hidden steps mean this result, or other steps do that are no more and give the same three files. */
export function isExplained({ base, ours, theirs }, result) {
  if (means(base, ours.items, theirs.items, result)) return true;
  const others = readingsOf(base, theirs);
  return readingsOf(base, ours).some((our) => others.some((their) => means(base, our, their, result)));
}
