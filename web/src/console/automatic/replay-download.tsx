import { Button, Code, Group, Paper, Text, TextInput } from '@mantine/core';
import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { graphql } from '../../api/graphql.ts';
import { useAction } from '../../api/use-action.ts';
import { download } from '../../ui/download.ts';
import { useFormat } from '../../ui/format.ts';

const DAY_PROBLEM = graphql('query DayForReplay($day: String!) { dayProblem(day: $day) }');

/** Saves a day's orders, vehicles and trips as the file that `crowdship replay` reads. */
export function ReplayDownload(): ReactNode {
  const { today } = useFormat();
  const [day, setDay] = useState(today);
  const { run, busy } = useAction(DAY_PROBLEM);
  const fileName = `day-${day}.json`;

  async function save(): Promise<void> {
    const result = await run({ day });
    if (result) download(fileName, 'application/json', JSON.stringify(result.dayProblem));
  }

  return (
    <Paper component="section" aria-label="Replay a day" px="sm" py={6}>
      <Group gap="sm">
        <Text size="sm" flex="1 1 20rem">
          See what it would have made of a past day: <Code>crowdship replay {fileName}</Code>
        </Text>
        <TextInput
          type="date"
          size="xs"
          aria-label="Day to replay"
          max={today()}
          value={day}
          onChange={({ currentTarget }) => setDay(currentTarget.value)}
        />
        <Button
          size="xs"
          variant="default"
          leftSection={<Download size={14} />}
          disabled={!day}
          loading={busy}
          onClick={save}
        >
          Download the day
        </Button>
      </Group>
    </Paper>
  );
}
