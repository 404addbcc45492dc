import { MAGNITUDES } from '../../solver/documents/limits.ts';
import type { Point, Site } from '../benchmark.ts';
import {
  COORDINATE,
  COUNT,
  fault,
  type Line,
  LOAD,
  MINUTES,
  type NumberKind,
  numberIn,
  windowIn,
  wordsOf,
} from '../lines.ts';

/** These benchmarks rank plans by vehicles first and by distance second, which so high a cost a vehicle brings about. */
export const VEHICLE_COST = 10_000;

const SIGNED_LOAD: NumberKind = { ...LOAD, least: -MAGNITUDES.amount };

/** One row of a pickup and delivery file: the depot, or one end of a request. */
export interface NodeRow {
  line: Line;
  node: number;
  /** Negative at a delivery. */
  demand: number;
  service: number;
  window: [number, number];
}

type NodeCells = Record<'number' | 'demand' | 'earliest' | 'latest' | 'service', string>;

/** Whether a line holds just so many values, the first of them a number. */
export function isRowOf(line: Line | undefined, count: number): boolean {
  return line !== undefined && /^\d/.test(line.text) && wordsOf(line).length === count;
}

export function pointIn(line: Line, x: string, y: string): Point {
  return { x: numberIn(line, 'x', x, COORDINATE), y: numberIn(line, 'y', y, COORDINATE) };
}

/** Rows refer to each other by number, so they must count up from 0. */
export function nodeRow(line: Line, node: number, cells: NodeCells): NodeRow {
  const number = numberIn(line, 'the node number', cells.number, COUNT);
  if (number !== node)
    throw fault(line, `this is node ${number}, but node ${node} comes next. Is a row missing or repeated?`);
  return {
    line,
    node,
    demand: numberIn(line, 'the demand', cells.demand, SIGNED_LOAD),
    service: numberIn(line, 'the service time', cells.service, MINUTES),
    window: windowIn(line, cells.earliest, cells.latest),
  };
}

export function depotOf({ line, node, demand, service, window }: NodeRow): Site {
  if (demand === 0 && service === 0) return { id: 'depot', node, window };
  throw fault(line, `node ${node} is the depot, so its demand ${demand} and service time ${service} should both be 0.`);
}

/** The task takes its number from the pickup. */
export function requestOf(pickup: NodeRow, delivery: NodeRow): Site {
  const { node, demand: load, service, window } = pickup;
  if (load < 0) throw fault(pickup.line, `node ${node} is a pickup, so its demand ${load} should not be negative.`);
  if (delivery.demand !== -load) {
    const pair = `node ${delivery.node} delivers what node ${node} picks up`;
    throw fault(delivery.line, `${pair}, so its demand should be ${-load}, not ${delivery.demand}.`);
  }
  const door = { node: delivery.node, load, service: delivery.service, window: delivery.window };
  return { id: `t${node}`, ...door, pickup: { node, service, window } };
}
