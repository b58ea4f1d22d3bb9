// Checks files and folders, for the command line and for the editor.
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { descriptorOf, formatByName, isVagueName } from '../../formats/registry';
import type { Fault } from '../../operations/check/faults';
import { compileSchema, type Schema } from '../../operations/check/schema';
import { problemOf, TreewiseError } from '../../tree/errors';
import type { Hierarchy } from '../../tree/hierarchy';
import type { Maybe } from '../../tree/maybe';
import type { Task } from '../../tree/task';
import { counted } from '../../tree/wording';
import { isChartTemplate } from '../edit/files';
import { openReferenced, openSource, type Input } from '../open';
import { checkFile, type CheckOptions } from './check';

/** A file to check. `path` is where it lies, if it is on a disk. */
export interface Checked {
  input: Input;
  path?: string;
}

export async function loadSchema({ input, path: where }: Checked, task: Task): Promise<Schema> {
  const own = path.resolve(where ?? input.name);
  const open = async (url: string): Promise<Hierarchy> => {
    const file = fileURLToPath(url);
    const name = path.join(input.name, '..', path.relative(path.dirname(own), file));
    return openReferenced({ name, path: file }, task, { warn: task.warn }).catch((error: unknown) => {
      throw new TreewiseError(problemOf(error, name));
    });
  };
  const source = await openSource(input, task, { warn: task.warn });
  try {
    return await compileSchema(source, pathToFileURL(own).href, open, task);
  } finally {
    source.close?.();
  }
}

export class Checker {
  files = 0;
  records = 0;
  /** Whether a root was an array, while the schema describes an object. */
  suitsItems = false;
  private readonly templates: string[] = [];

  constructor(
    private readonly options: CheckOptions & { schemaPath?: string },
    private readonly onFault: (fault: Fault, file: Checked) => Maybe<void>,
    private readonly task: Task,
  ) {}

  async check(file: Checked, options: CheckOptions = this.options, mayBeOtherFormat = false): Promise<void> {
    const isYaml = formatByName(file.input.name) === 'yaml';
    let isTemplate = false;
    const onFault = (fault: Fault): Maybe<void> => {
      // Template code inside quotes can break a file that does not otherwise look like a template.
      const mayBeCode = fault.rule.name === 'template' || (fault.rule.name === 'syntax' && isYaml);
      isTemplate ||= mayBeCode && file.path !== undefined && isChartTemplate(file.path);
      const isOtherFormat = mayBeOtherFormat && fault.rule.name !== 'duplicate-key';
      return isTemplate || isOtherFormat ? undefined : this.onFault(fault, file);
    };
    const outcome = await checkFile(file.input, file.path, options, onFault, this.task);
    if (isTemplate) this.templates.push(file.input.name);
    else this.files++;
    this.records += outcome.records;
    this.suitsItems ||= outcome.suitsItems;
  }

  /** Checks a file of a folder. The schema skips its own file, XML and settings, and XML names its own encoding. */
  checkInFolder(file: Checked): Promise<void> {
    const { schemaPath } = this.options;
    const { hasElements, family } = descriptorOf(formatByName(file.input.name)) ?? {};
    const isSchema = schemaPath !== undefined && path.resolve(schemaPath) === path.resolve(file.path ?? '');
    const isDescribed = !hasElements && !family && !isSchema;
    const options = { ...this.options };
    if (!isDescribed) options.schema = undefined;
    if (hasElements) options.encoding = undefined;
    return this.check(file, options, isVagueName(file.input.name));
  }

  warnOfTemplates(): void {
    const [first, ...others] = this.templates;
    const more = others.length > 0 ? `, nor ${counted(others.length, 'other template')}` : '';
    if (first) this.task.warn(`${first}: a template is not YAML until it is rendered, so this was not checked${more}`);
  }
}
