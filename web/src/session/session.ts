import { createContext, useContext } from 'react';
import { graphql, type ResultOf } from '../api/graphql.ts';

export const SHARED_SETTINGS = graphql(`
  query SharedSettings { settings { isSetUp timeZone currency mapTiles { url attribution } } }
`);

export interface Session {
  /** Those that every screen needs, and that a driver may read too. */
  settings: ResultOf<typeof SHARED_SETTINGS>['settings'];
  signOut(): void;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error('The session is used outside a signed-in page.');
  return session;
}
