import { type Choices, isOfDrivers, type Report } from './operations.ts';

export type ChoiceName = Exclude<keyof Choices, 'columns'>;
export type Questions = Partial<Record<ChoiceName, string>>;

const BY_ARGUMENT: Questions = {
  sheet: 'Which sheet is meant?',
  dateOrder: 'The file does not show whether the day or the month comes first.',
  decimalMark: 'The file does not show which mark starts the decimals.',
  ifChanged: 'Some rows differ from what is stored. Keep that, to import only the new ones.',
};

/** Tomorrow's file, imported tonight, is read as today's. The API refuses such trips, but takes such orders. */
function hasEndedWindows({ errors, preview }: Report): boolean {
  return (
    errors.some(({ message }) => message.includes('has already ended')) ||
    preview.some((row) => {
      const until = ('windows' in row ? row.windows.at(-1) : row.window)?.until;
      return !row.alreadyStored && until && Date.parse(until) < Date.now();
    })
  );
}

/** The choices that a dry run calls for, each with its reason. */
export function questionsOf(report: Report): Questions {
  const named = new Set([...report.errors, ...report.warnings].map(({ argument }) => argument));
  const questions: Questions = Object.fromEntries(Object.entries(BY_ARGUMENT).filter(([name]) => named.has(name)));
  if (hasEndedWindows(report)) questions.date = 'Some time windows have already ended. Are they for a later day?';
  if (!isOfDrivers(report) && report.withoutFallbackCost > 0) questions.fallbackCost = 'Some orders have none.';
  return questions;
}
