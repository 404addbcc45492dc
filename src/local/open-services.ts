import { closeServices, createServices, type Services, type ServicesConfig } from '../dispatch/common/services.ts';
import type { Environment } from '../environment/environment.ts';
import { createLogger } from '../environment/logger.ts';
import type { Shutdown } from './shutdown.ts';

export function openServices(settings: Environment & Omit<ServicesConfig, 'logger'>, shutdown: Shutdown): Services {
  const services = createServices({ ...settings, logger: createLogger(settings.logLevel) });
  shutdown.add(() => closeServices(services));
  return services;
}
