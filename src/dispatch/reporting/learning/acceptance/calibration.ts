import { logistic, logLoss } from '../logistic/regression.ts';

export interface Forecast {
  logOdds: number;
  accepted: boolean;
}

/** The offers whose predicted chance was from `from` up to `until`. */
export interface ReliabilityBin {
  from: number;
  until: number;
  offers: number;
  predicted: number;
  observed: number;
}

export interface ForecastScore {
  logLoss: number;
  brierScore: number;
  reliability: ReliabilityBin[];
}

export interface Calibration {
  heldOut: number;
  before: ForecastScore;
  after: ForecastScore;
}

const BINS = 10;

function mean(forecasts: Forecast[], measure: (forecast: Forecast) => number): number {
  return forecasts.reduce((sum, forecast) => sum + measure(forecast), 0) / forecasts.length;
}

function reliabilityOf(forecasts: Forecast[]): ReliabilityBin[] {
  const bins = Array.from({ length: BINS }, (): Forecast[] => []);
  for (const forecast of forecasts) {
    bins[Math.min(BINS - 1, Math.floor(logistic(forecast.logOdds) * BINS))].push(forecast);
  }
  return bins
    .map((bin, i) => ({
      from: i / BINS,
      until: (i + 1) / BINS,
      offers: bin.length,
      predicted: mean(bin, ({ logOdds }) => logistic(logOdds)),
      observed: mean(bin, ({ accepted }) => Number(accepted)),
    }))
    .filter(({ offers }) => offers > 0);
}

/** Needs at least one forecast. */
export function scoreForecasts(forecasts: Forecast[]): ForecastScore {
  return {
    logLoss: mean(forecasts, ({ logOdds, accepted }) => logLoss(logOdds, accepted)),
    brierScore: mean(forecasts, ({ logOdds, accepted }) => (logistic(logOdds) - Number(accepted)) ** 2),
    reliability: reliabilityOf(forecasts),
  };
}
