import { Autocomplete, NativeSelect, Switch, Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Field, Texts } from './field.ts';
import { SWITCH } from './notations.ts';
import classes from './settings.module.css';

interface SettingFieldProps {
  field: Field;
  value: string;
  errors: Texts;
  changed: boolean;
  onChange(text: string): void;
}

const ORDER: ('label' | 'input' | 'error' | 'description')[] = ['label', 'input', 'error', 'description'];

function Control({ field, value, errors, onChange }: SettingFieldProps): ReactNode {
  const { label, unit, hint, options, suggestions, placeholder = 'Default' } = field;
  if (field.Editor) return <field.Editor text={value} errors={errors} onChange={onChange} />;
  if (field.notation === SWITCH) {
    return (
      <Switch
        label={label}
        checked={value === 'true'}
        onChange={(event) => onChange(String(event.currentTarget.checked))}
      />
    );
  }
  const caption = (
    <>
      {label}
      {unit && <Text span inherit c="dimmed" fw={400}>{` (${unit})`}</Text>}
    </>
  );
  const shared = { label: caption, description: hint, error: errors[field.path], value, inputWrapperOrder: ORDER };
  if (suggestions)
    return <Autocomplete {...shared} placeholder={placeholder} data={suggestions} limit={6} onChange={onChange} />;
  if (options) {
    const data = Object.entries(options).map(([option, text]) => ({ value: option, label: text }));
    return <NativeSelect {...shared} data={data} onChange={(event) => onChange(event.currentTarget.value)} />;
  }
  return (
    <TextInput
      {...shared}
      placeholder={placeholder}
      autoComplete="off"
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}

export function SettingField(props: SettingFieldProps): ReactNode {
  return (
    <div className={classes.field} data-wide={props.field.wide} data-changed={props.changed}>
      <Control {...props} />
    </div>
  );
}
