/** Thrown to unwind a search whose time is up. */
export class TimeUp extends Error {}

/** Milliseconds on a scale that all threads share. */
export function now(): number {
  return performance.timeOrigin + performance.now();
}

/** The end of a solve: a deadline, and a flag on shared memory that any thread may raise sooner. */
export class Clock {
  /** May be put off, as for a search that has earned more time. */
  deadline: number;
  private readonly stopFlag: Int32Array;

  constructor(deadline: number, stopFlag: Int32Array = new Int32Array(1)) {
    this.deadline = deadline;
    this.stopFlag = stopFlag;
  }

  get secondsLeft(): number {
    return Atomics.load(this.stopFlag, 0) ? 0 : Math.max(0, (this.deadline - now()) / 1000);
  }

  get expired(): boolean {
    return this.secondsLeft === 0;
  }

  /** A clock that stops with this one, or else after this share of the time left. */
  share(share: number): Clock {
    return new Clock(now() + share * (this.deadline - now()), this.stopFlag);
  }

  check(): void {
    if (this.expired) throw new TimeUp();
  }
}

/** A clock that runs by the steps of a search, a millisecond each, and so repeats on any machine. */
export class StepClock extends Clock {
  stepsLeft: number;

  constructor(steps: number) {
    super(Infinity);
    this.stepsLeft = steps;
  }

  override get secondsLeft(): number {
    return Math.max(0, this.stepsLeft) / 1000;
  }
}
