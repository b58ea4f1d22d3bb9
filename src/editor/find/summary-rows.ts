import type { Extreme, SummaryFigures } from '../../operations/find/summary';
import { counted, oneLine, shortened, shortenedInTheMiddle } from '../../tree/wording';
import { NoticeItem } from '../sidebar/items';

const rounded = (value: number): string => String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));

/** The summary as rows. The least and the greatest each lead to their node. */
export function summaryRows({ numbers, dates }: SummaryFigures, goToPath: (path: string) => unknown): NoticeItem[] {
  const extreme = (icon: string, name: string, { value, path }: Extreme): NoticeItem => {
    return new NoticeItem(icon, `${name} ${shortened(value, 40)}`, oneLine(shortenedInTheMiddle(path, 100)), () =>
      goToPath(path),
    );
  };
  const rows: NoticeItem[] = [];
  if (numbers && numbers.count > 1) {
    rows.push(
      new NoticeItem(
        'graph',
        `Mean ${rounded(numbers.mean)} · sum ${numbers.sum}`,
        `of ${counted(numbers.count, 'number')}`,
      ),
    );
    rows.push(extreme('arrow-small-down', 'Least', numbers.min), extreme('arrow-small-up', 'Greatest', numbers.max));
  }
  if (dates && dates.count > 1)
    rows.push(extreme('calendar', 'Earliest', dates.min), extreme('calendar', 'Latest', dates.max));
  return rows;
}
