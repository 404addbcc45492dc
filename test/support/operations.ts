// The operations that many tests send.

export const CREATE_DEPOT = 'mutation($input: DepotInput!) { createDepot(input: $input) { id } }';
export const CREATE_TASKS = 'mutation($inputs: [TaskInput!]!) { createTasks(inputs: $inputs) { id reference } }';
export const UPDATE_TASK = 'mutation($id: ID!, $input: TaskInput!) { updateTask(id: $id, input: $input) { id } }';
export const CREATE_DRIVER = 'mutation($input: DriverInput!) { createDriver(input: $input) { token driver { id } } }';
export const ANNOUNCE_TRIP = 'mutation($input: TripInput!) { announceTrip(input: $input) { id driver { id } } }';
export const CANCEL_TRIP = 'mutation($id: ID!) { cancelTrip(id: $id) { cancelledAt } }';

const SOLVE_FIELDS = 'id status objective bound gap plan error attempts';
export const REQUEST_SOLVE = `mutation($input: SolveInput!) { requestSolve(input: $input) { ${SOLVE_FIELDS} } }`;
export const CANCEL_SOLVE = `mutation($id: ID!) { cancelSolve(id: $id) { ${SOLVE_FIELDS} } }`;
export const SOLVE = `query($id: ID!) { solve(id: $id) { ${SOLVE_FIELDS} problem } }`;
export const SOLVE_UPDATED = `subscription($id: ID!) { solveUpdated(id: $id) { ${SOLVE_FIELDS} } }`;

const OFFER_FIELDS = 'id status pay detourKm expiresAt driver { id } tasks { id reference status }';
export const PUBLISH = `mutation($id: ID!) { publishPlan(solveId: $id) { ${OFFER_FIELDS} } }`;
export const OFFER = `query($id: ID!) { offer(id: $id) { ${OFFER_FIELDS} } }`;
export const ACCEPT = `mutation($id: ID!, $taskIds: [ID!]) { acceptOffer(id: $id, taskIds: $taskIds) { ${OFFER_FIELDS} } }`;
export const DECLINE = `mutation($id: ID!) { declineOffer(id: $id) { ${OFFER_FIELDS} } }`;
export const WITHDRAW = `mutation($id: ID!) { withdrawOffer(id: $id) { ${OFFER_FIELDS} } }`;
export const COMPLETE = 'mutation($id: ID!) { completeTask(id: $id) { status deliveredAt } }';
export const OFFER_UPDATED = 'subscription { offerUpdated { id status } }';
