import { findDemo, simulateDrivers } from '../demo/demo.ts';
import { restartDemo } from '../demo/restart-demo.ts';
import { runDemoUnattended } from '../demo/unattended.ts';
import { builder } from '../schema/builder.ts';
import { DemoType } from '../schema/demo.ts';

builder.queryField('demo', (t) =>
  t.field({
    type: DemoType,
    nullable: true,
    description: 'The demo city, or null unless it is loaded. For an admin.',
    resolve: (_, _args, { services, viewer }) => findDemo(services, viewer),
  }),
);

builder.mutationFields((t) => ({
  simulateDrivers: t.field({
    type: DemoType,
    description: "Lets the server play the demo's drivers and vans, or stops it. For an admin.",
    args: { enabled: t.arg.boolean({ required: true }) },
    resolve: (_, { enabled }, { services, viewer }) => simulateDrivers(services, viewer, enabled),
  }),
  runDemoUnattended: t.field({
    type: DemoType,
    description: 'Switches arriving orders, simulated drivers and automatic dispatch on or off together. For an admin.',
    args: { enabled: t.arg.boolean({ required: true }) },
    resolve: (_, { enabled }, { services, viewer }) => runDemoUnattended(services, viewer, enabled),
  }),
  restartDemo: t.field({
    type: DemoType,
    description: "Ends the demo's unfinished work and brings a new day of parcels, trips and bids. For an admin.",
    resolve: (_, _args, { services, viewer }) => restartDemo(services, viewer),
  }),
}));
