import { TextLocator } from '../../../src/text/text-locator';
import { serving } from '../serving';

/** Types into a cell as the editor does, and returns the file's new text. `targetFor` gets the text's version. */
export async function typedInto({ ask, state }, shown, targetFor, text) {
  const { address, vacancy, isString } = await targetFor(state.version);
  const edit = { verb: vacancy ? 'fill' : 'set', value: { text, as: isString ? 'string' : undefined }, ...vacancy };
  const plan = await ask('planEdit', { addresses: [address], edit, version: state.version, shown });
  if (plan.needs) return plan;
  const locator = new TextLocator(shown);
  const spliced = (whole, { start, end, text: part }) =>
    whole.slice(0, locator.offsetOf(start)) + part + whole.slice(locator.offsetOf(end));
  return plan.edits.reduceRight(spliced, shown);
}

/** A matrix of texts by file name, as the editor holds it. */
export async function matrixOf(given) {
  const texts = { ...given };
  const { ask } = await serving('unused.json', '{}');
  const load = () =>
    ask('loadMatrix', { files: Object.entries(texts).map(([name, text]) => ({ name, input: { name, text } })) });
  const arrange = (view = {}) => ask('arrangeMatrix', view);
  const rows = async (view) => (await arrange(view)) && (await ask('matrixRows', { first: 0 })).rows;
  await load();
  const { columns } = await arrange();
  const cellOf = (id, file, version) =>
    ask('matrixCell', { id, column: columns[Object.keys(texts).indexOf(file)], version });
  const type = async (id, file, text) => {
    const result = await typedInto(
      await serving(file, texts[file]),
      texts[file],
      (version) => cellOf(id, file, version),
      text,
    );
    if (typeof result === 'string') texts[file] = result;
    await load();
    return result;
  };
  const ids = async (view) => (await rows(view)).map(({ id }) => id);
  const text = async (job) => (await ask('toText', { job: { matrix: { grid: 1, ...job } }, most: Infinity })).text;
  return { ask, texts, columns, arrange, rows, ids, cellOf, type, text };
}
