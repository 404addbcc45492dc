import type { GraphQLSchema } from 'graphql';
import { builder } from '../schema/builder.ts';
import '../schema/scalars.ts';
import './depots.ts';
import './drivers.ts';
import './offers.ts';
import './solves.ts';
import './tasks.ts';
import './trips.ts';

export const schema: GraphQLSchema = builder.toSchema();
