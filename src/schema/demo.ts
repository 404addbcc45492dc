import { type Demo, isUnattended } from '../demo/demo.ts';
import { BidType } from './bid.ts';
import { builder } from './builder.ts';
import { DriverType } from './driver.ts';
import { OfferType } from './offer.ts';
import { RouteType } from './route.ts';

export const DemoType = builder.objectRef<Demo>('Demo').implement({
  description: 'The made-up city that a server started with `--demo` loads into an empty database.',
  fields: (t) => ({
    city: t.exposeString('city', { description: 'Where it is set.' }),
    simulating: t.exposeBoolean('simulating', { description: 'Whether the server plays its drivers and vans.' }),
    unattended: t.boolean({
      description: 'Whether orders keep arriving, as `runDemoUnattended` has them.',
      resolve: isUnattended,
    }),
  }),
});

builder.objectField(DriverType, 'simulated', (t) =>
  t.exposeBoolean('simulated', { description: 'Of the demo city: the server may answer in their place.' }),
);

builder.objectField(OfferType, 'simulated', (t) =>
  t.exposeBoolean('simulated', { description: 'Answered by the simulation. Fits never learn from it.' }),
);

builder.objectField(BidType, 'simulated', (t) =>
  t.exposeBoolean('simulated', { description: "Placed by the server in a simulated driver's place." }),
);

builder.objectField(RouteType, 'simulated', (t) =>
  t.exposeBoolean('simulated', { description: 'Driven by the simulation.' }),
);
