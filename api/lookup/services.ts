import { quote } from '../../domain/errors.js';
import {
  DEFAULT_SERVICES,
  findService,
  LOOKUP_SERVICES,
  type LookupService,
} from '../../domain/lookup/services.js';
import { serviceOfSource } from '../../domain/lookup/source.js';
import type { Settings } from '../../runtime/settings/index.js';
import { refuseField, type Place } from '../http/validate.js';

const servicesBySettings = new WeakMap<Settings, readonly LookupService[]>();

export function allServices(settings: Settings): readonly LookupService[] {
  const all = servicesBySettings.get(settings) ?? [
    ...LOOKUP_SERVICES,
    ...settings.LOOKUP_SOURCES.map(serviceOfSource),
  ];
  servicesBySettings.set(settings, all);
  return all;
}

/** The services that a request names, each once, or the default ones. */
export function requestedServices(
  keys: (string | number)[] | null,
  settings: Settings,
  place: Place,
): readonly LookupService[] {
  if (!keys) return DEFAULT_SERVICES;
  const known = allServices(settings);
  const found = keys.map((key, index) => {
    const service = findService(key, known);
    if (service) return service;
    const names = known.map(({ name, value }) => `${name} (${value})`).join(', ');
    throw refuseField(
      ['services', index],
      place,
      `is ${quote(String(key))}, which is no service. There are ${names}`,
    );
  });
  return [...new Set(found)];
}
