import { serving } from '../serving';

export const by = (name, isDown = false) => ({ name, keys: name.split('.'), isDown });

export async function gridOf(name, content, options) {
  const { ask, load } = await serving(name, content, options);
  const arrange = (view = {}, task) => ask('arrangeGrid', { grid: 1, ...view }, task);
  const rows = async (first = 0) => (await ask('gridRows', { grid: 1, first })).rows;
  const text = async (job) => (await ask('toText', { job: { grid: 1, ...job }, most: Infinity })).text;
  const headings = async (view) => (await arrange(view)) && (await rows()).map(({ heading }) => heading).join(' ');
  return { ask, load, arrange, rows, text, headings };
}
