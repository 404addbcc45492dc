// The API words its errors for programmers, with ids and the names of fields. A driver reads these instead.
import { notifications } from '@mantine/notifications';
import { useRef } from 'react';
import type { ApiError } from '../api/api-error.ts';
import type { Operation } from '../api/graphql.ts';
import { type Action, useAction } from '../api/use-action.ts';

/** The key, among a form's errors, of what belongs to no field. */
export const REST = 'rest';

const NO_REPLY = 'The server did not answer, so this may have gone through. The page shows it once it is back online.';

/** For a form's `setErrors`. `words` has a sentence for each field that the API may refuse, and for the `rest`. */
export function fieldErrors(error: ApiError, words: Record<string, string> & { rest: string }): Record<string, string> {
  if (error.isPassing) return { [REST]: NO_REPLY };
  const refused = Object.entries(words).filter(([field]) =>
    error.issues.some(({ path }) => `${path.replace(/^input\./, '')}.`.startsWith(`${field}.`)),
  );
  return refused.length > 0 ? Object.fromEntries(refused) : { [REST]: words.rest };
}

/** For a mutation that is harmless to repeat. After a lost reply it is sent again, which finds out what happened. */
export function useAnswer<Result, Variables>(
  mutation: Operation<Result, Variables>,
  refusal: string,
): Omit<Action<Result, Variables>, 'error'> {
  const isLost = useRef(false);
  const action = useAction(mutation, {
    onError({ isPassing }) {
      isLost.current = isPassing;
      if (!isPassing) notifications.show({ color: 'red', message: refusal, autoClose: 10_000 });
    },
  });

  async function run(variables: Variables): Promise<Result | undefined> {
    isLost.current = false;
    const result = (await action.run(variables)) ?? (isLost.current ? await action.run(variables) : undefined);
    if (!result && isLost.current) notifications.show({ color: 'yellow', message: NO_REPLY, autoClose: 10_000 });
    return result;
  }

  return { run, busy: action.busy };
}
