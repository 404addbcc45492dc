import { expect, it } from 'vitest';
import { readEnvironment } from '../../src/local/environment.ts';

it('takes an empty variable as unset', () => {
  expect(readEnvironment({ DATABASE_URL: '', SQS_QUEUE_URL: ' ', CROWDSHIP_ADMIN_TOKEN: '' })).toEqual({
    logLevel: 'info',
  });
});

it('reads the region of an AWS queue from its URL, and leaves the credentials to the SDK', () => {
  const url = 'https://sqs.eu-west-1.amazonaws.com/123456789012/solves';
  expect(readEnvironment({ SQS_QUEUE_URL: url, AWS_REGION: 'us-east-2' }).queue).toEqual({ url, region: 'eu-west-1' });
});

it('gives any other queue an endpoint and credentials, so that the SDK looks for none', () => {
  expect(readEnvironment({ SQS_QUEUE_URL: 'http://127.0.0.1:9324/0/solves' }).queue).toMatchObject({
    endpoint: 'http://127.0.0.1:9324',
    credentials: { accessKeyId: 'local', secretAccessKey: 'local' },
  });
});

it.each(['DATABASE_URL', 'SQS_QUEUE_URL', 'CROWDSHIP_ADMIN_TOKEN', 'CROWDSHIP_LOG_LEVEL'])(
  'names a bad %s without quoting it',
  (name) => {
    expect(() => readEnvironment({ [name]: 'top secret' })).toThrow(new RegExp(`^${name} must be (?!.*top secret)`));
  },
);
