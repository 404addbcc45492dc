import type { ApiOptions } from '../functions/api.ts';

export const FIRST_QUERY = '{ tasks(first: 3) { totalCount edges { node { reference status fallbackCost } } } }';

const TOUR = `# Run these in turn: put the cursor in one and press Ctrl-Enter.
# The server's link signs you in as admin. To use another token, put this in the
# Headers pane: {"Authorization": "Bearer TOKEN"}

query Tasks ${FIRST_QUERY}

mutation Solve {
  requestSolve(input: { model: BUNDLE_OFFERS, timeLimitSeconds: 10 }) { id status }
}

# Put the id from Solve in place of SOLVE_ID, here and below.
subscription Watch {
  solveUpdated(id: "SOLVE_ID") { status objective bound gap }
}

mutation Publish {
  publishPlan(solveId: "SOLVE_ID") { id pay driver { name } tasks { reference } }
}
`;

const HEADERS_MARK = { replacedBy: 'the script' };

/** Anyone may fetch the page, so the token is not in it. It comes in the link's fragment, which no server is sent. */
const HEADERS_SCRIPT = `(() => {
  const linked = new URLSearchParams(location.hash.slice(1)).get('token');
  if (linked) sessionStorage.setItem('token', linked);
  history.replaceState(null, '', location.pathname + location.search);
  addEventListener('hashchange', () => location.hash.startsWith('#token=') && location.reload());
  const token = sessionStorage.getItem('token');
  return token ? { Authorization: 'Bearer ' + token } : {};
})()`;

/** A GraphiQL whose page holds all its scripts, styles and fonts, and so works offline. */
export const offlineGraphiql: ApiOptions = {
  graphiql: { title: 'crowdship', defaultQuery: TOUR, additionalHeaders: HEADERS_MARK },
  renderGraphiQL: async (options) => {
    // Nine megabytes that a server without visitors need not load.
    const { renderGraphiQL } = await import('@graphql-yoga/render-graphiql');
    return renderGraphiQL(options).replace(JSON.stringify(HEADERS_MARK), () => HEADERS_SCRIPT);
  },
};
