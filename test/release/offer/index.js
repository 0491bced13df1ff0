import { compareCommands } from '../compare/commands.js';
import { compareNames } from '../compare/names.js';
import { compareSettings } from '../compare/settings.js';
import { readClient } from './client.js';
import { readCommands } from './commands.js';
import { readMigrationHashes } from './migrations.js';
import { readSettingsOffer } from './settings.js';
import { readTemporalNames } from './temporal.js';

/** What a built checkout offers that can be read without a server: its file, its reader and its comparison. */
export const OFFERS = [
  { what: 'client exports', file: 'client.json', read: readClient, compare: compareNames },
  { what: 'commands and flags', file: 'commands.json', read: readCommands, compare: compareCommands },
  { what: 'settings', file: 'settings.json', read: readSettingsOffer, compare: compareSettings },
  { what: 'migrations', file: 'migrations.json', read: readMigrationHashes, compare: compareNames },
  {
    what: 'workflows, queues and activities',
    file: 'temporal.json',
    read: readTemporalNames,
    compare: compareNames,
  },
];
