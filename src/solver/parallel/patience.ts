/** How long a baseline may take after its search, and what stops it sooner. Then it rejects. */
export interface Patience {
  milliseconds: number;
  signal: AbortSignal;
}
