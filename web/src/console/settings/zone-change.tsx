import { Button, Group, List, Modal, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql } from '../../api/graphql.ts';
import { useData } from '../../api/use-data.ts';
import { Loaded } from '../../ui/states.tsx';

const ZONE_CHANGE = graphql('query ZoneChange($timeZone: String!) { timeZoneChange(timeZone: $timeZone) }');

interface ZoneChangeProps {
  timeZone: string;
  onConfirm(): void;
  onClose(): void;
}

/** Says what another time zone does to what is stored, before it is saved. */
export function ZoneChange({ timeZone, onConfirm, onClose }: ZoneChangeProps): ReactNode {
  const read = useData(ZONE_CHANGE, { timeZone }, { steady: true });
  return (
    <Modal opened onClose={onClose} title={`Change the time zone to ${timeZone}?`} centered>
      <Loaded read={read} what="what it would change">
        {({ timeZoneChange: warnings }) =>
          warnings.length === 0 ? (
            <Text size="sm">Nothing that is stored is affected.</Text>
          ) : (
            <List size="sm" spacing={6}>
              {warnings.map((warning) => (
                <List.Item key={warning}>{warning}</List.Item>
              ))}
            </List>
          )
        }
      </Loaded>
      <Group justify="flex-end" mt="md">
        <Button variant="default" data-autofocus onClick={onClose}>
          Go back
        </Button>
        <Button disabled={!read.data} onClick={onConfirm}>
          Change the zone
        </Button>
      </Group>
    </Modal>
  );
}
