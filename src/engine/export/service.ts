import { excerptOf } from '../../formats/registry';
import { find } from '../../operations/find/find';
import { mayHoldSettings } from '../../operations/find/look-up';
import { compileQuery } from '../../operations/find/query';
import { Search } from '../../operations/find/search';
import { flatten } from '../../operations/flatten/flatten';
import { Output } from '../../operations/output/output';
import { printShape } from '../../operations/shape/print';
import { shapeOf } from '../../operations/shape/shape';
import { show } from '../../operations/show/show';
import type { Target } from '../../protocol/addresses';
import type { CappedText, Job, TextCalls } from '../../protocol/texts';
import { extentOf, homeOf, recordOf } from '../../tree/capabilities';
import type { Hierarchy } from '../../tree/hierarchy';
import type { TreeNode } from '../../tree/node';
import { masked } from '../../tree/secrets';
import { Task } from '../../tree/task';
import { Unfolded } from '../../tree/unfolded';
import { counted } from '../../tree/wording';
import { writeAtomically, type Produce } from '../atomic-file';
import { writeConverted } from '../format/convert';
import { textInputOf } from '../inputs/editor-text';
import { digestOf } from '../text-digest';
import { applyList, unflatten } from '../unflatten';
import { cappedText } from './capped-text';
import type { DiffService } from '../diff/service';
import type { GridService } from '../grid/service';
import type { SourceLookup } from '../inputs/held-source';
import type { MatrixService } from '../matrix/service';
import type { Reading } from '../inputs/identity/identity';
import { fileInput } from '../inputs/identity/snapshot';
import { compile } from '../find/service';

/** Returns whether the tree may have a secret to mask. This check is quick, and reading a masked tree is slow. */
async function hasSecret(hierarchy: Hierarchy, task: Task): Promise<boolean> {
  if (mayHoldSettings(hierarchy.format)) return true;
  const query = compileQuery('@.kind in ["Secret", "SecretList"]', { source: hierarchy.format, inside: true });
  const quietly = new Task({ ...task.hooks, onWarning: undefined });
  return !(await new Search(hierarchy.root(), query, quietly).run(() => 'stop'));
}

/** Everything that turns nodes into text. */
export class ExportService implements TextCalls {
  constructor(
    private readonly held: SourceLookup,
    private readonly diffs: DiffService,
    private readonly grids: GridService,
    private readonly matrix: MatrixService,
  ) {}

  digestOf: TextCalls['digestOf'] = ({ file }, task) => digestOf(file, task);

  applyList = applyList;

  toText: TextCalls['toText'] = ({ job, most, masksSecrets }, task) => {
    return cappedText(most, (out) => this.produce(job, out, task, masksSecrets));
  };

  toFile: TextCalls['toFile'] = ({ job, path, madeFrom }, task) => {
    const produce: Produce = async (write) => {
      const out = new Output(write);
      await this.produce(job, out, task);
      await out.flush();
    };
    return writeAtomically(path, produce, madeFrom === undefined ? [] : [madeFrom]);
  };

  value = async (args: Target & { most: number; plain: boolean }, task: Task): Promise<CappedText> => {
    const shown = this.held(args.source).shown.hierarchy;
    const node = await this.held(args.source).nodeAt(args.address, task);
    const text = args.plain ? ((node instanceof Unfolded ? node.content : undefined)?.text ?? node.text()) : undefined;
    if (text !== undefined) return cappedText(args.most, (out) => out.write(text));
    const [extent, home] = [extentOf(node), node instanceof Unfolded ? undefined : homeOf(node)?.source];
    // A character takes up to four bytes. Reading one character more than `most` reveals whether the text is cut.
    const written =
      extent && home?.textBetween?.(extent.entryStart, Math.min(extent.end, extent.entryStart + 4 * (args.most + 1)));
    if (written !== undefined) return cappedText(args.most, (out) => out.write(written));
    const record = recordOf(node);
    const { format } = excerptOf(shown.format);
    return cappedText(args.most, (out) => show(record ?? node, record ? 'json' : shown.format, { format }, out, task));
  };

  private async produce(job: Job, out: Output, task: Task, masksSecrets = false): Promise<void> {
    await this.runJob(job, out, task, masksSecrets);
    if (out.guardedCells > 0)
      task.warn(`${counted(out.guardedCells, 'cell')} got a ' in front, to stay text in a spreadsheet.`);
  }

  private runJob(job: Job, out: Output, task: Task, masksSecrets: boolean): Promise<void> {
    if ('diff' in job) return this.diffs.write(job.diff, out, task);
    if ('ofTables' in job) return this.diffs.writeTables(job.ofTables, out, task);
    if ('matrix' in job) return this.matrix.write(job.matrix, out, task);
    if ('grid' in job) return this.grids.write(job, out, task);
    if ('convert' in job) return writeConverted(textInputOf(job.convert), job.options, out, task);
    if ('unflatten' in job) return unflatten(fileInput(job.unflatten), job.format, out, task, job.isSeries);
    const write = async (given: TreeNode, { hierarchy }: Reading): Promise<void> => {
      const { format } = hierarchy;
      const top = masksSecrets && (await hasSecret(hierarchy, task)) ? masked(given) : given;
      if ('flatten' in job) return flatten(top, format, job.flatten, out, task);
      if ('show' in job) return show(top, format, job.show, out, task);
      if ('shape' in job) {
        const shaping = shapeOf(top, { ...job.shape, source: format }, task);
        return shaping.then((shape) => printShape(shape, job.shape.format, out, task));
      }
      return find(top, compile(job, format), job.matches, out, task).then(() => undefined);
    };
    return this.held(job.source).run(
      job.address,
      task,
      write,
      () => 'matches' in job && job.matches.limit !== undefined,
    );
  }
}
