import { createService } from '../../src/engine/service';
import { ROOT } from '../../src/protocol/addresses';
import { Task } from '../../src/tree/task';

/** Loads a text, a `{ path }` or a provider into a service, and gives a way to ask about its nodes by path. */
export async function serving(name, content, options = {}) {
  const service = createService({ call: () => Promise.reject(new Error('no editor')) });
  const load = (next, keepLastGood = false, editedFrom) => {
    const input =
      typeof next === 'string' ? { name, text: next } : { name, ...('path' in next ? next : { provider: next }) };
    return service.load({ source: 1, input, options, keepLastGood, editedFrom }, new Task());
  };
  const ask = async (call, args = {}, task = new Task()) => {
    const { address } = args.at ? await service.locate({ source: 1, path: args.at }, task) : { address: ROOT };
    return service[call]({ source: 1, address, nameKeys: ['name'], ...args }, task);
  };
  return { state: await load(content), load, ask };
}

export const lines = ({ rows }) => rows.map(({ label, detail, notes }) => [label, detail, ...notes].join(' | '));
export const numbers = (count) => JSON.stringify(Array.from({ length: count }, (_, index) => index));
