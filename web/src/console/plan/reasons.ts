const REASONS: Record<string, string> = {
  'no-skill': 'No driver or van has the skills that it needs',
  'too-heavy': 'Too heavy for any driver or van',
  unreachable: 'No way leads to it from a depot that stocks it',
  'too-far': 'Further than any driver or van may go',
  window: 'Nobody can get there within its window',
  'no-capacity': 'Nobody has the room or the time left',
  'not-worthwhile': 'Taking it would not improve the plan',
  'fallback-cheaper': 'The outside carrier is cheaper',
  'out-of-time': 'The solve ended before it got to this task',
};

/** Why a plan leaves a task out. */
export function reasonInWords(reason: string): string {
  return REASONS[reason] ?? reason;
}
