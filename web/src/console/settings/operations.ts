import { graphql, type ResultOf } from '../../api/graphql.ts';
import { VEHICLE_RULES } from '../records/data/standing.ts';

export const SETTINGS = graphql(`
  query AllSettings {
    settings {
      timeZone currency offerMinutes detourRate distanceCost margins maxAttempts cancellationShare minSaving
      automatic { enabled intervalMinutes noticeMinutes cutOffMinutes marginMinutes delayMinutes timeLimitSeconds }
      payFloor { base perTask perKm perHour probability }
      profiles { name speedKmh circuity }
      rounds { enabled maxRounds cutOffMinutes timeLimitSeconds }
      pool {
        depotId backupVehicleTypeId capacity maxTasks fixedPay payPerKm payPerHour penalty
        ${VEHICLE_RULES}
        supply { size probability distribution }
      }
      lateness { measure gamma budgetFactor samples minSpread maxSpread }
      mapTiles { url attribution }
    }
    depots(first: 1000, cancelled: false) { edges { node { id name } } }
    vehicleTypes(first: 1000, cancelled: false) { edges { node { id name } } }
  }
`);

export const UPDATE_SETTINGS = graphql(`
  mutation UpdateSettings($input: SettingsInput!) { updateSettings(input: $input) { timeZone } }
`);

export type Stored = ResultOf<typeof SETTINGS>;
