import { DEMO } from '../demo/city/places.ts';
import { FIRST_QUERY } from './graphiql.ts';
import type { System } from './system.ts';

/** What to tell the person who started the system. A token that they set themselves is not repeated. */
export function banner({ url, generatedToken, dataDir, demoTokensFile }: System): string[] {
  const signIn = generatedToken ? `#token=${generatedToken}` : '';
  const facts = [
    ['Console', new URL('/', url) + signIn],
    ['Driver page', new URL('/driver', url).href],
    ['API', url],
    ['GraphiQL', url + signIn],
    ['Admin token', generatedToken ?? 'the value of CROWDSHIP_ADMIN_TOKEN'],
    ['Data', dataDir ?? 'in the database at DATABASE_URL'],
  ];
  if (demoTokensFile) {
    facts.push(
      ['Demo', `${DEMO.tasks} parcels and ${DEMO.drivers} drivers in ${DEMO.city}`],
      ['Driver tokens', demoTokensFile],
    );
  }
  return [
    '',
    'crowdship is ready. Ctrl-C stops it.',
    '',
    ...facts.map(([name, value]) => `  ${name.padEnd(15)}${value}`),
    '',
    generatedToken
      ? 'Open the console link, which signs you in. To try the API, open the GraphiQL link and paste this query:'
      : 'Open the console and paste your token. To try the API, put it in the Headers pane of GraphiQL and run this:',
    '',
    `  ${FIRST_QUERY}`,
    '',
    `Every request needs the header "Authorization: Bearer ${generatedToken ?? 'TOKEN'}".`,
    '',
  ];
}
