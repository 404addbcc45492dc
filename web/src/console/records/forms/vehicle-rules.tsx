// What a driver, a vehicle type and the pool have in common: the rules of their routes.
import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql, type SchemaType } from '../../../api/graphql.ts';
import { useData } from '../../../api/use-data.ts';
import type { VehicleRules } from '../data/standing.ts';
import { NO_LIMIT } from '../wording.ts';
import { AmountInput, AmountsInput, DepotsInput, More, Row, SkillsInput } from './fields.tsx';
import { type Bound, isFilled, type RowColumn, RowsInput } from './rows-input.tsx';
import {
  type Amount,
  type AmountRow,
  amount,
  amountRows,
  amountsInput,
  amountsWhole,
  hoursValues,
  isSet,
  numberOrNull,
} from './values.ts';

const PROFILES = graphql('query TravelProfiles { settings { profiles { name speedKmh } } }');

type BreakRow = Record<'opens' | 'closes' | 'minutes', string>;

export type RuleValues = Record<'maxLoads' | 'maxKm' | 'maxSpanMinutes', Amount> & {
  capacities: AmountRow[];
  skills: string[];
  profile: string;
  loadDepotIds: string[];
  breaks: BreakRow[];
};

export function ruleValues(stored?: VehicleRules): RuleValues {
  return {
    capacities: amountRows(stored?.capacities),
    skills: stored?.skills ?? [],
    profile: stored?.profile ?? '',
    maxLoads: amount(stored?.maxLoads),
    loadDepotIds: stored?.loadDepotIds ?? [],
    breaks: (stored?.breaks ?? []).map(({ window, minutes }) => ({ ...hoursValues(window), minutes: String(minutes) })),
    maxKm: amount(stored?.maxKm),
    maxSpanMinutes: amount(stored?.maxSpanMinutes),
  };
}

export const RULE_NAMES = Object.keys(ruleValues()) as (keyof RuleValues)[];

export const RULE_CHECKS = {
  capacities: amountsWhole,
  breaks: (rows: BreakRow[]): string | null =>
    rows.filter(isFilled).every(({ closes, minutes }) => closes && minutes)
      ? null
      : 'Give each break its latest start and its minutes.',
};

export function rulesInput(values: RuleValues): Pick<SchemaType<'DriverInput'>, keyof RuleValues> {
  return {
    capacities: amountsInput(values.capacities),
    skills: values.skills,
    profile: values.profile || null,
    maxLoads: numberOrNull(values.maxLoads),
    loadDepotIds: values.loadDepotIds.length > 0 ? values.loadDepotIds : null,
    breaks: values.breaks.filter(isFilled).map(({ opens, closes, minutes }) => ({
      window: { opens: opens || null, closes: closes || null },
      minutes: Number(minutes),
    })),
    maxKm: numberOrNull(values.maxKm),
    maxSpanMinutes: numberOrNull(values.maxSpanMinutes),
  };
}

const BREAK_COLUMNS: RowColumn<BreakRow>[] = [
  { key: 'opens', label: 'Earliest start', type: 'time' },
  { key: 'closes', label: 'Latest start', type: 'time' },
  { key: 'minutes', label: 'Minutes', type: 'number' },
];

function ProfileSelect({ value = '', error, onChange }: Bound<string>): ReactNode {
  const profiles = useData(PROFILES, {}, { steady: true }).data?.settings.profiles ?? [];
  const named = profiles.map(({ name, speedKmh }) => ({ value: name, label: `${name}, ${speedKmh} km/h` }));
  return (
    <NativeSelect
      label="Way of travel"
      description="Add others in the settings."
      data={[{ value: '', label: 'By car' }, ...named]}
      onChange={({ target }) => onChange(target.value)}
      {...{ value, error }}
    />
  );
}

interface VehicleRuleFieldsProps {
  field<Name extends keyof RuleValues>(name: Name): Bound<RuleValues[Name]>;
  /** Where it loads if no depot is ticked. */
  loadsAt: string;
}

export function VehicleRuleFields({ field, loadsAt }: VehicleRuleFieldsProps): ReactNode {
  return (
    <More
      title="Skills, reloads, breaks and limits"
      isInUse={RULE_NAMES.some((name) => isSet(field(name).value ?? ''))}
    >
      <SkillsInput
        label="Skills"
        description="Such as cold. A task goes only to those with all that it needs."
        {...field('skills')}
      />
      <AmountsInput
        label="More capacities"
        description="For tasks’ other loads. A unit that is not here has no limit."
        {...field('capacities')}
      />
      <RowsInput
        label="Breaks"
        description="Each day, on routes that span them."
        noun="break"
        columns={BREAK_COLUMNS}
        {...field('breaks')}
      />
      <Row>
        <AmountInput
          label="Most loads per route"
          description="Above 1, it may reload."
          allowDecimal={false}
          placeholder="1"
          {...field('maxLoads')}
        />
        <ProfileSelect {...field('profile')} />
        <AmountInput
          label="Most km per route"
          description="From start to end."
          placeholder={NO_LIMIT}
          {...field('maxKm')}
        />
        <AmountInput
          label="Longest shift in minutes"
          description="With waits and breaks."
          placeholder={NO_LIMIT}
          {...field('maxSpanMinutes')}
        />
      </Row>
      <DepotsInput label="May load at" description={`None ticked: ${loadsAt}.`} {...field('loadDepotIds')} />
    </More>
  );
}
