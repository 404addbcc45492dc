import type { Acceptance } from '../../../../solver/index.ts';
import type { Calibration } from './calibration.ts';

/** What some answers did to one set of coefficients. */
export interface Refit {
  answers: number;
  accepted: number;
  before: Acceptance;
  after: Acceptance;
}

export interface ClassFit extends Refit {
  acceptanceClass: number;
}

export interface DriverFit extends Refit {
  /** The driver's id. */
  id: string;
  acceptanceClass: number | null;
}

export interface AcceptanceSummary {
  /** The applied fit that this one started from. */
  basisId: string | null;
  answers: number;
  accepted: number;
  classes: ClassFit[];
  calibration: Calibration | null;
  warnings: string[];
  /** Set by applying it. */
  driversChanged?: number;
}

/** `Fit.result` of the kind ACCEPTANCE. `drivers` has those who answered, in the order of their ids. */
export interface AcceptanceResult extends AcceptanceSummary {
  drivers: DriverFit[];
}
