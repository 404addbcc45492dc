import { Button, Group, Paper, Text } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { type FormEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import type { SchemaType } from '../../api/graphql.ts';
import { useAction } from '../../api/use-action.ts';
import { type FormErrors, focusRefusedField, formErrors } from '../../ui/form-errors.ts';
import { counted } from '../../ui/format.ts';
import { kept, useKeptState } from '../use-kept-state.ts';
import { changedPaths, inputOf, storedTexts } from './changes.ts';
import type { Texts } from './field.ts';
import { MAP_TITLE, settingGroups } from './groups.ts';
import { type Stored, UPDATE_SETTINGS } from './operations.ts';
import { Section } from './section.tsx';
import { SettingField } from './setting-field.tsx';
import classes from './settings.module.css';
import { TileButtons } from './tile-buttons.tsx';
import { ZoneChange } from './zone-change.tsx';

/** Only what was typed. It is laid over what is stored, so a background read changes just the other fields. */
const EDITS = kept<Texts>({});

function without(texts: Texts, isDropped: (path: string) => boolean): Texts {
  return Object.fromEntries(Object.entries(texts).filter(([path]) => !isDropped(path)));
}

export function SettingsForm({ stored }: { stored: Stored }): ReactNode {
  const groups = settingGroups(stored, stored.settings.currency);
  const fields = groups.flatMap((group) => group.fields);
  const [edits, setEdits] = useKeptState(EDITS);
  const before = storedTexts(stored, fields);
  const texts = { ...before, ...edits };
  const changed = changedPaths(fields, before, texts);
  useWindowEvent('beforeunload', (event) => changed.length > 0 && event.preventDefault());

  const [errors, setErrors] = useState<Texts>({});
  const [outcome, setOutcome] = useState<'saved' | FormErrors>();
  const [awaitingYes, setAwaitingYes] = useState<SchemaType<'SettingsInput'>>();
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    if (typeof outcome === 'object') focusRefusedField(form.current);
  }, [outcome]);

  function refuse(refusal: FormErrors): void {
    setErrors(refusal.fields);
    setOutcome(refusal);
  }
  const paths = fields.flatMap(({ path, parts }) => parts?.map((part) => `${path}.${part}`) ?? path);
  const update = useAction(UPDATE_SETTINGS, { onError: (error) => refuse(formErrors(error, paths)) });

  function edit(typed: Texts): void {
    setEdits((present) => without({ ...present, ...typed }, (path) => !update.busy && typed[path] === before[path]));
    setErrors(without(errors, (path) => path in typed || path.split('.')[0] in typed));
    setOutcome(undefined);
  }

  function discard(): void {
    setEdits(() => ({}));
    setErrors({});
    setOutcome(undefined);
  }

  async function save(event: FormEvent): Promise<void> {
    event.preventDefault();
    const { input, errors: faults } = inputOf(fields, changed, texts);
    if (Object.keys(faults).length > 0) return refuse({ fields: faults, rest: undefined });
    if (input.timeZone !== undefined) setAwaitingYes(input);
    else await send(input);
  }

  async function send(input: SchemaType<'SettingsInput'>): Promise<void> {
    setAwaitingYes(undefined);
    if (!(await update.run({ input }))) return;
    // What was typed while the request was under way is still to be saved.
    setEdits((present) => without(present, (path) => present[path] === edits[path]));
    setErrors({});
    setOutcome('saved');
  }

  const refusal = typeof outcome === 'object' && `Not saved. ${outcome.rest ?? 'Correct the marked fields.'}`;
  const atRest = outcome === 'saved' ? 'Saved.' : 'No changes. An emptied field returns to its default.';
  return (
    <form ref={form} className={classes.column} onSubmit={save} noValidate>
      {groups.map(({ title, about, fields: own }) => (
        <Section key={title} title={title} about={about}>
          <div className={classes.fields}>
            {own
              .filter(({ shownIf }) => shownIf?.(texts) !== false)
              .map((field) => (
                <SettingField
                  key={field.path}
                  field={field}
                  value={texts[field.path]}
                  errors={errors}
                  changed={changed.includes(field.path)}
                  onChange={(text) => edit({ [field.path]: text })}
                />
              ))}
          </div>
          {title === MAP_TITLE && <TileButtons url={texts['mapTiles.url']} onChange={edit} />}
        </Section>
      ))}
      <Paper className={classes.bar}>
        <Group gap="sm">
          <Text role="status" size="sm" fw={500} flex={1} c={refusal ? 'red' : undefined}>
            {refusal || (changed.length > 0 ? `${counted(changed.length, 'change')} to save` : atRest)}
          </Text>
          <Button variant="default" disabled={changed.length === 0} onClick={discard}>
            Discard
          </Button>
          <Button type="submit" disabled={changed.length === 0} loading={update.busy}>
            Save
          </Button>
        </Group>
      </Paper>
      {awaitingYes && (
        <ZoneChange
          timeZone={awaitingYes.timeZone ?? 'UTC'}
          onConfirm={() => send(awaitingYes)}
          onClose={() => setAwaitingYes(undefined)}
        />
      )}
    </form>
  );
}
