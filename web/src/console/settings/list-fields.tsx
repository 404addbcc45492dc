// The settings that are more than a line of text.
import type { ReactNode } from 'react';
import type { VehicleRules } from '../records/data/standing.ts';
import { isFilled, type RowColumn, RowsInput } from '../records/forms/rows-input.tsx';
import { numberOrNull } from '../records/forms/values.ts';
import {
  RULE_CHECKS,
  RULE_NAMES,
  type RuleValues,
  rulesInput,
  ruleValues,
  VehicleRuleFields,
} from '../records/forms/vehicle-rules.tsx';
import type { EditorProps, Field } from './field.ts';
import type { Stored } from './operations.ts';

type ProfileRow = Record<'name' | 'speedKmh' | 'circuity', string>;

const PROFILE_COLUMNS: RowColumn<ProfileRow>[] = [
  { key: 'name', label: 'Name', placeholder: 'bike' },
  { key: 'speedKmh', label: 'Speed in km/h', type: 'number' },
  { key: 'circuity', label: 'Road km per straight km', type: 'number', placeholder: 'Default' },
];

function ProfilesEditor({ text, errors, onChange }: EditorProps): ReactNode {
  return (
    <RowsInput
      label="Ways of travel"
      description="A driver, a vehicle type or the pool can then be given one."
      noun="way of travel"
      columns={PROFILE_COLUMNS}
      value={JSON.parse(text)}
      error={errors.profiles}
      onChange={(rows) => onChange(JSON.stringify(rows))}
    />
  );
}

export const PROFILES: Field = {
  path: 'profiles',
  label: 'Ways of travel',
  wide: true,
  Editor: ProfilesEditor,
  notation: {
    write(stored) {
      const profiles = stored as NonNullable<Stored['settings']['profiles']>;
      return JSON.stringify(
        profiles.map(({ name, speedKmh, circuity }) => ({
          name,
          speedKmh: String(speedKmh),
          circuity: String(circuity ?? ''),
        })),
      );
    },
    read(text) {
      return (JSON.parse(text) as ProfileRow[]).filter(isFilled).map(({ name, speedKmh, circuity }) => {
        if (!name.trim() || !speedKmh) throw new Error('Give each a name and a speed.');
        return { name: name.trim(), speedKmh: Number(speedKmh), circuity: numberOrNull(circuity) };
      });
    },
  },
};

function PoolRulesEditor({ text, errors, onChange }: EditorProps): ReactNode {
  const values: RuleValues = JSON.parse(text);
  return (
    <VehicleRuleFields
      loadsAt="at the pool’s depot"
      field={(name) => ({
        value: values[name],
        error: errors[`pool.${name}`] ?? (errors.pool && faultIn(values, name)),
        onChange: (value) => onChange(JSON.stringify({ ...values, [name]: value })),
      })}
    />
  );
}

function faultIn({ capacities, breaks }: RuleValues, name: keyof RuleValues): string | null {
  if (name === 'capacities') return RULE_CHECKS.capacities(capacities);
  return name === 'breaks' ? RULE_CHECKS.breaks(breaks) : null;
}

export const POOL_RULES: Field = {
  path: 'pool',
  parts: RULE_NAMES,
  label: 'Rules of its routes',
  wide: true,
  Editor: PoolRulesEditor,
  notation: {
    write: (stored) => JSON.stringify(ruleValues(stored as VehicleRules)),
    read(text) {
      const values: RuleValues = JSON.parse(text);
      const fault = RULE_NAMES.map((name) => faultIn(values, name)).find(Boolean);
      if (fault) throw new Error(fault);
      return rulesInput(values);
    },
  },
};
