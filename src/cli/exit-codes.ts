export const EXIT = {
  ok: 0,
  /** A plan breaks a rule, the server cannot start, or a backup or restore fails. */
  failed: 1,
  badInput: 2,
  /** The plan leaves a required task unserved. */
  incomplete: 3,
  /** Stopped with nothing to show. */
  interrupted: 130,
} as const;
