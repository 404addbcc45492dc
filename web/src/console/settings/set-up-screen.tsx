import { Alert, Button, Paper, Stack, Text } from '@mantine/core';
import { type FormEvent, type ReactNode, useState } from 'react';
import { useAction } from '../../api/use-action.ts';
import { useData } from '../../api/use-data.ts';
import { type FormErrors, formErrors } from '../../ui/form-errors.ts';
import { Loaded } from '../../ui/states.tsx';
import { Screen } from '../screen.tsx';
import { inputOf, storedTexts } from './changes.ts';
import type { Texts } from './field.ts';
import { settingGroups } from './groups.ts';
import { SETTINGS, type Stored, UPDATE_SETTINGS } from './operations.ts';
import { SettingField } from './setting-field.tsx';
import classes from './settings.module.css';

const ASKED = ['timeZone', 'currency', 'payFloor.base', 'payFloor.perTask', 'payFloor.perKm', 'payFloor.perHour'];

function SetUpForm({ stored }: { stored: Stored }): ReactNode {
  const [edits, setEdits] = useState<Texts>({ timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone });
  const [refusal, setRefusal] = useState<FormErrors>();
  const { run, busy } = useAction(UPDATE_SETTINGS, { onError: (error) => setRefusal(formErrors(error, ASKED)) });
  const fields = settingGroups(stored, edits.currency?.toUpperCase() || stored.settings.currency)
    .flatMap((group) => group.fields)
    .filter(({ path }) => ASKED.includes(path));
  const texts = { ...storedTexts(stored, fields), ...edits };

  async function save(event: FormEvent): Promise<void> {
    event.preventDefault();
    const { input, errors } = inputOf(fields, ASKED, texts);
    setRefusal({ fields: errors, rest: undefined });
    if (Object.keys(errors).length === 0) await run({ input });
  }

  return (
    <Paper component="form" p="lg" maw={640} onSubmit={save} noValidate>
      <Stack>
        <Text size="sm">
          Times are read in your zone, so set it before you import. No driver is offered less than the least amounts
          together. You can change all of this later, under Settings.
        </Text>
        <div className={classes.fields}>
          {fields.map((field) => (
            <SettingField
              key={field.path}
              field={field}
              value={texts[field.path]}
              errors={refusal?.fields ?? {}}
              changed={false}
              onChange={(text) => setEdits({ ...edits, [field.path]: text })}
            />
          ))}
        </div>
        {refusal?.rest && <Alert color="red">{refusal.rest}</Alert>}
        <Button type="submit" ml="auto" loading={busy}>
          Save and start
        </Button>
      </Stack>
    </Paper>
  );
}

/** What a new installation shows in place of every screen, until it has been answered. */
export function SetUpScreen(): ReactNode {
  return (
    <Screen title="Welcome" about="First, your time zone, currency and least pay">
      <Loaded read={useData(SETTINGS, {}, { steady: true })} what="the settings">
        {(stored) => <SetUpForm stored={stored} />}
      </Loaded>
    </Screen>
  );
}
