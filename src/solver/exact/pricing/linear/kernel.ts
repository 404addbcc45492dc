import { KERNEL_CODE } from '../../../generated/kernel-code.ts';

/** A place in the kernel's memory. It also stands for the label or arc that lies there. */
export type Address = number;

/** `kernel/index.ts`, where each is described. Truth values come back as 1 and 0. */
export interface Kernel {
  memory: { buffer: ArrayBuffer };
  allocate(bytes: number): Address;
  startPass(dominance: number, capacity: number, maxDuration: number, maxTasks: number): void;
  setItems(itemStarts: Address, items: Address, itemCount: number): void;
  setOtherLimits(maxDistance: number, capacities: Address, dimensions: number): void;
  setRates(rates: Address, count: number, spread: number): void;
  setCuts(words: number, members: Address, memories: Address, penalties: Address): void;
  setNeighbourhoods(members: Address, ranks: Address): void;
  setVertices(count: number, stops: Address, ...earliestLatestLoadsTasksOtherLoads: Address[]): void;
  setArcs(count: number, tails: Address, heads: Address, ...costsTimesDistancesDurations: Address[]): void;
  meet(forwardHorizons: Address, backwardHorizons: Address, workLimit: number, mayFinish: boolean): number;
  joinHalves(threshold: number): void;
  finish(forward: boolean, gap: number, workLimit: number): number;
  markArcsUnder(gap: number, marks: Address): void;
  work(): number;
  startTrail(forward: boolean, maxStops: number): Address;
  listChoices(depth: number, gap: number): number;
  follow(depth: number, arc: Address): Address;
  delay(time: number): void;
  costOf(label: Address): number;
  timeOf(label: Address): number;
  distanceOf(label: Address): number;
  durationOf(label: Address): number;
  stopOf(label: Address): number;
  parentOf(label: Address): Address;
  idOf(arc: Address): number;
}

/** `kernel/host.ts`. */
export interface KernelHost {
  checkClock(): void;
  found(label: Address, mate: Address, cost: number, distance: number): number;
}

// Node has this global, but only the browser's types describe it.
declare const WebAssembly: {
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object, imports: { host: KernelHost }) => { exports: Kernel };
};

/** Whoever starts a pass puts its own functions here. */
export const kernelHost: KernelHost = { checkClock: (): void => {}, found: (): number => -Infinity };

let shared: Kernel | undefined;

/** One serves the whole thread: a pass ends before the next starts, and leaves nothing behind. */
export function sharedKernel(): Kernel {
  shared ??= new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(KERNEL_CODE, 'base64')), {
    host: {
      checkClock: (): void => kernelHost.checkClock(),
      found: (label, mate, cost, distance): number => kernelHost.found(label, mate, cost, distance),
    },
  }).exports;
  return shared;
}

type ArrayType = typeof Uint8Array | typeof Int32Array | typeof Float32Array | typeof Float64Array;

/** Copies numbers into the kernel's memory, for the rest of the pass. */
export function write(kernel: Kernel, Type: ArrayType, numbers: ArrayLike<number>): Address {
  const address = kernel.allocate(numbers.length * Type.BYTES_PER_ELEMENT);
  new Type(kernel.memory.buffer, address, numbers.length).set(numbers);
  return address;
}
