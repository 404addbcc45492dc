import { ReceiveMessageCommand, SendMessageCommand, SQSClient } from '@aws-sdk/client-sqs';
import { expect, it, onTestFinished } from 'vitest';
import { LOCAL_SQS_ACCESS, startQueue } from '../../src/local/queue.ts';

it('moves a message that is never handled to the dead-letter queue', async () => {
  const queue = await startQueue();
  onTestFinished(queue.stop);
  const client = new SQSClient({ endpoint: queue.endpoint, ...LOCAL_SQS_ACCESS });
  const receive = async (QueueUrl: string) =>
    (await client.send(new ReceiveMessageCommand({ QueueUrl, VisibilityTimeout: 0 }))).Messages?.[0]?.Body;

  expect(new URL(queue.queueUrl).hostname).toBe('127.0.0.1');
  await client.send(new SendMessageCommand({ QueueUrl: queue.queueUrl, MessageBody: 'hello' }));
  expect(await receive(queue.queueUrl)).toBe('hello');
  await expect.poll(() => receive(queue.queueUrl), { timeout: 20_000 }).toBeUndefined();
  expect(await receive(queue.deadLetterQueueUrl)).toBe('hello');
});
