import * as vscode from 'vscode';
import type { MatchPage } from '../../protocol/find';
import type { Completion } from '../../protocol/shape';
import type { Format } from '../../tree/hierarchy';
import { counted, oneLine } from '../../tree/wording';
import { isCancellation, messageOf } from '../common/commands';
import { inert } from '../common/inert';
import { setting } from '../common/settings';
import { Debounced, Latest } from '../common/work';
import { descriptionOf, iconNameOf } from '../rows/node-element';
import { sentence } from '../rows/notice-item';
import { NodeRef } from '../inputs/node-ref';
import { examplesFor, suitsTheEditor } from './examples';
import { FoundNodes } from './found-nodes';
import type { QueryHistory } from './history';
import { respellingsOf } from './respelling';

const QUIET_MS = 100;
const MOST_RECENT_SHOWN = 6;
/** About as many characters as fit on a line of the box. */
const LONGEST_LINE = 85;

export interface Answer {
  query: string;
  inside: boolean;
  /** The live match that the person chose, if any. */
  picked?: NodeRef;
}

interface BoxItem extends vscode.QuickPickItem {
  isError?: boolean;
  accept?: () => void;
}

function separator(label: string): BoxItem {
  return { label, kind: vscode.QuickPickItemKind.Separator };
}

/** A long message goes on over the item's second line. */
function messageItem(icon: string, message: string): BoxItem {
  const [, first, rest] = /^(.*?)(?:; (.*))?$/.exec(inert(sentence(message))) ?? [];
  return { label: `$(${icon}) ${first}`, detail: rest && sentence(rest) };
}

/** The box that takes a query, and shows its first matches while it is typed. */
export class FindBox {
  private readonly picker = vscode.window.createQuickPick<BoxItem>();
  private readonly latest = new Latest();
  private readonly latestNames = new Latest();
  private readonly quiet = new Debounced(QUIET_MS, () => void this.showMatches());
  private isShowingMatches = false;
  private items: BoxItem[] = [];
  /** The completions stay in the list until the query changes, even when new matches or an error arrive. */
  private completions: BoxItem[] = [];
  private completing?: Promise<void>;
  private finish: (answer?: Answer) => void = () => undefined;

  constructor(
    /** The subtree to search, with or without the content of its files. */
    private readonly topFor: (inside: boolean) => NodeRef,
    private readonly format: Format | undefined,
    private readonly history: QueryHistory,
    private inside: boolean,
  ) {}

  async ask(title: string): Promise<Answer | undefined> {
    const { picker } = this;
    const hold = this.topFor(false).source.hold();
    // The items are in their own order, which VS Code would change by how well each label fits the query.
    Object.assign(picker, { title: inert(title), placeholder: 'Text, a predicate or JSONPath', sortByLabel: false });
    picker.onDidChangeValue(() => this.update());
    picker.onDidAccept(() => picker.activeItems.at(0)?.accept?.());
    const answer = await new Promise<Answer | undefined>((resolve) => {
      this.finish = resolve;
      picker.onDidHide(() => resolve(undefined));
      this.update();
      picker.show();
    });
    for (const part of [this.latest, this.latestNames, this.quiet, picker, hold]) part.dispose();
    return answer;
  }

  /** Takes the outlined completion, or else the first. */
  async complete(): Promise<void> {
    await this.completing;
    const [active] = this.picker.activeItems;
    (this.completions.find(({ accept }) => accept === active?.accept) ?? this.completions.at(0))?.accept?.();
  }

  private setItems(items: BoxItem[]): void {
    const { completions, picker } = this;
    this.items = items;
    const names = completions.length > 0 ? [separator('members (Tab)'), ...completions, separator('')] : [];
    // A query that stops in the middle of a name is not yet wrong.
    const all = !items[0]?.isError ? items.toSpliced(1, 0, ...names) : names.length > 0 ? names : items;
    picker.items = all.map((item) => ({ ...item, alwaysShow: true }));
    picker.activeItems = picker.items.filter(({ kind }) => kind === undefined).slice(0, 1);
  }

  private async showCompletions(): Promise<void> {
    const question = { query: this.picker.value, inside: this.inside };
    const signal = this.latestNames.next();
    const asking = /[@$.]|&&|\|\||\b(?:and|or)\s/.test(question.query)
      ? this.topFor(this.inside).call('completions', question, { signal })
      : undefined;
    const found = (await asking?.catch(() => undefined)) ?? [];
    if (signal.aborted || found.length + this.completions.length === 0) return;
    this.completions = found.map(({ query, name, type, detail }: Completion) => ({
      label: `$(${iconNameOf({ type })}) ${inert(name)}`,
      description: inert(detail),
      accept: () => void (this.picker.value = query),
    }));
    this.setItems(this.items);
  }

  private update(): void {
    this.latest.dispose();
    this.quiet.dispose();
    const isLive = this.picker.value !== '' && !this.topFor(false).source.isSlowToSearch;
    this.picker.busy = isLive;
    if (isLive) this.quiet.trigger();
    if (this.picker.value === '') this.setItems([...this.insideItems(), ...this.suggestions()]);
    // The last matches stay until the next arrive, unless Enter would then do something else than search.
    else if (!isLive || !this.isShowingMatches) this.setItems([this.searchItem(''), ...this.insideItems()]);
    this.isShowingMatches &&= isLive;
    this.completing = this.showCompletions();
  }

  private suggestions(): BoxItem[] {
    const fill = (query: string) => () => void (this.picker.value = query);
    const recent = this.history.queries.slice(0, MOST_RECENT_SHOWN);
    return [
      separator('recent'),
      ...recent.map((query) => ({ label: `$(history) ${inert(oneLine(query))}`, accept: fill(query) })),
      separator('examples'),
      ...examplesFor(this.format, this.inside).map(([query, meaning]) => ({
        label: `$(lightbulb) ${query}`,
        description: meaning,
        accept: fill(query),
      })),
    ];
  }

  private searchItem(description: string): BoxItem {
    const accept = (): void => this.finish({ query: this.picker.value, inside: this.inside });
    return { label: '$(search) Show All Matches', description, accept };
  }

  private insideItems(): BoxItem[] {
    if (this.format !== 'folder') return [];
    const accept = (): void => {
      this.inside = !this.inside;
      this.isShowingMatches = false;
      this.update();
    };
    const label = `$(${this.inside ? 'pass-filled' : 'circle-large-outline'}) Search Inside Files`;
    return [{ label, description: this.inside ? 'on' : 'off', accept }];
  }

  private matchItems({ matches }: MatchPage, { source }: NodeRef): BoxItem[] {
    const { value: query } = this.picker;
    return new FoundNodes().add(matches).matches.map(({ found, shortPath, file }) => {
      const { row } = found;
      const [name, rest] =
        row.type === 'row' ? [row.label, shortPath] : [shortPath, descriptionOf(row) + (file ? ` · ${file}` : '')];
      return {
        label: `$(${iconNameOf(row)}) ${inert(name)}`,
        [name.length + rest.length > LONGEST_LINE ? 'detail' : 'description']: inert(rest),
        accept: () => this.finish({ query, inside: this.inside, picked: new NodeRef(source, found.address) }),
      };
    });
  }

  private async showMatches(): Promise<void> {
    const signal = this.latest.next();
    const top = this.topFor(this.inside);
    const question = { query: this.picker.value, inside: this.inside, nameKeys: setting('itemNameKeys') };
    const warnings: string[] = [];
    try {
      const page = await top.call('liveMatches', question, { signal, onWarning: (message) => warnings.push(message) });
      const count = page.matches.length;
      const hints =
        count === 0
          ? warnings
              .filter(suitsTheEditor)
              .slice(-1)
              .map((warning) => messageItem('info', warning))
          : [];
      const why = count === 0 && this.format === 'folder' && !this.inside ? ', and Search Inside is off' : '';
      const total = page.isLast ? counted(count, 'match', 'matches') + why : `more than ${count}`;
      this.setItems([this.searchItem(total), ...this.insideItems(), ...hints, ...this.matchItems(page, top)]);
      this.isShowingMatches = true;
    } catch (error) {
      if (isCancellation(error)) return;
      const choices = respellingsOf(error, question.query).map(({ label, meaning, query }) => ({
        label: `$(arrow-right) ${label}`,
        description: meaning,
        accept: () => void (this.picker.value = query),
      }));
      // The end of such a message lists the spellings, which the box offers as choices instead.
      const message = choices.length > 1 ? messageOf(error).replace(/; write .*/, '') : messageOf(error);
      this.setItems([{ ...messageItem('error', message), isError: true }, ...choices, ...this.insideItems()]);
      this.isShowingMatches = false;
    }
    this.picker.busy = false;
  }
}
