import type { Services } from '../../dispatch/common/services.ts';
import type { Demo } from '../demo.ts';
import { asOne, unlessRefused } from '../turn.ts';
import { answerMoves } from './answers.ts';
import { claimMoves } from './claims.ts';
import type { Move } from './move.ts';
import { driverMoves, vanMoves } from './reports.ts';

/** With a sweep every 2 s, these stretch the demo's day over a minute or two. */
const MOVES_A_TURN = { answers: 1, claims: 1, drivers: 2, vans: 1 };

/** Tries the moves in random order until `most` are made. A refused one leaves no mark. */
async function playSome(services: Services, moves: Move[], most: number): Promise<number> {
  let made = 0;
  while (made < most && moves.length > 0) {
    const [move] = moves.splice(Math.floor(Math.random() * moves.length), 1);
    if (await unlessRefused(asOne(services, move))) made++;
  }
  return made;
}

/** Reports go first, so that an answer can be seen before its driver sets out. Returns how many moves were made. */
export async function playTurn(services: Services, demo: Demo): Promise<number> {
  const { db } = services;
  return (
    (await playSome(services, await driverMoves(db, demo), MOVES_A_TURN.drivers)) +
    (await playSome(services, await vanMoves(db, demo), MOVES_A_TURN.vans)) +
    (await playSome(services, await answerMoves(db), MOVES_A_TURN.answers)) +
    (await playSome(services, await claimMoves(db, demo.depotId), MOVES_A_TURN.claims))
  );
}
