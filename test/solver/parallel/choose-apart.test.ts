import { expect, it } from 'vitest';
import { createRandom } from '../../../src/solver/documents/random.ts';
import { TimeUp } from '../../../src/solver/formulation/clock.ts';
import { chooseApart } from '../../../src/solver/parallel/choose-apart.ts';
import { inPlane, oneMenu } from '../../support/menu-problems.ts';

/** One menu of 400 scattered tasks, each of which barely pays for its own detour. */
function longMenu() {
  const random = createRandom(1);
  const problem = inPlane(Array.from({ length: 400 }, () => [100 * random(), 100 * random(), { pay: 3.5 }]));
  return { problem, menus: oneMenu(problem) };
}

it('gives up on a menu that is too long for its time', async () => {
  const patience = { milliseconds: 300, signal: new AbortController().signal };
  await expect(chooseApart(longMenu(), patience)).rejects.toBeInstanceOf(TimeUp);
});

it('does not take an interruption for a lack of time', async () => {
  const stop = new AbortController();
  const choosing = chooseApart(longMenu(), { milliseconds: 600_000, signal: stop.signal });
  stop.abort();
  await expect(choosing).rejects.toMatchObject({ name: 'AbortError' });
});
