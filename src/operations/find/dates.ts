const ISO_DATE =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)?(?:Z|([+-])(\d\d)(?::?(\d\d))?)?)?$/i;

/** Parses an ISO 8601 date or time to milliseconds since 1970. Unlike `Date.parse`, it takes no offset to mean UTC. */
export function instantOf(text: string): number | undefined {
  const parts = ISO_DATE.exec(text);
  if (!parts) return undefined;
  const [, year, month, day, hour, minute, second, , , zoneHour, zoneMinute] = parts.map((part) => Number(part ?? 0));
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  const seconds = (hour * 60 + minute) * 60 + second;
  const isTime = minute < 60 && second <= 60 && seconds <= 24 * 3600 && zoneHour < 24 && zoneMinute < 60;
  if (date.getUTCMonth() !== month - 1 || !isTime) return undefined;
  const offset = (parts[8] === '-' ? -60 : 60) * (zoneHour * 60 + zoneMinute);
  return date.getTime() + (seconds - offset) * 1000 + Number(`0.${parts[7] ?? 0}e3`);
}
