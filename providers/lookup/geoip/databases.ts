import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { embeddedIPv4 } from '../../../domain/address.js';
import { BAD_USAGE, messageOf, StartupError } from '../../../domain/errors.js';
import { SECOND } from '../../../domain/time.js';
import type { GeoIpEdition } from '../../../telemetry/observe.js';
import type { Operator } from './asn-table.js';
import { BUNDLES, lazily, type Bundle } from './bundled.js';
import { DB_IP_CREDITS, downloadedPath } from './db-ip.js';
import { isKnown, type Place } from './layouts.js';
import {
  ASN,
  CITY,
  openMmdb,
  WrongKindError,
  type Database,
  type DataFile,
  type Family,
  type Kind,
} from './mmdb.js';
import { WatchedFile } from './watched-file.js';

/** How often the files are looked at, in case one was replaced. */
export const REFRESH_MS = 2 * SECOND;

export const locatedAt = (address: string): string => embeddedIPv4(address) ?? address;
export const familyOf = (address: string): Family => (address.includes(':') ? 6 : 4);

export interface DataSettings {
  /** One path, or several with commas between them. */
  GEOIP_CITY_DB?: string | undefined;
  GEOIP_ASN_DB?: string | undefined;
  DATA_DIR?: string;
}

/** One kind of data: the operator's own files, else the downloaded file, else the bundled ones. */
interface Databases<Facts> {
  files: WatchedFile<DataFile<Facts>>[];
  /** The databases to ask now, in order. */
  of(family: Family): Promise<Database<Facts>[]>;
  editions(): Promise<GeoIpEdition[]>;
}

export interface GeoIpData {
  cities: Databases<Place>;
  operators: Databases<Operator>;
  files: WatchedFile<unknown>[];
  editions(): Promise<GeoIpEdition[]>;
}

function refusal({ path, fault }: WatchedFile<unknown>, { setting, holds }: Kind): StartupError {
  let wanted = `a readable, unpacked MMDB file, and ${path} is not one (${messageOf(fault)})`;
  if (fault instanceof WrongKindError) {
    const hint = fault.found
      ? `It holds ${fault.found.holds}, so it belongs in ${fault.found.setting}`
      : "The layouts that can be read are MaxMind's, IPinfo's and ip-location-db's";
    wanted = `a file of ${holds}, and ${path} has none. ${hint}`;
  }
  return new StartupError(`${setting} must name ${wanted}.`, BAD_USAGE);
}

/** A path that holds a comma is still one path if there is such a file. */
async function pathsIn(list: string): Promise<string[]> {
  const paths = list.split(',').flatMap((path) => path.trim() || []);
  return paths.length === 0 || (await stat(list).catch(() => undefined)) ? [list] : paths;
}

function editionsOf(
  files: WatchedFile<DataFile<unknown>>[],
  kind: Kind,
  origin: GeoIpEdition['origin'],
): GeoIpEdition[] {
  return files.flatMap(({ path, content }) =>
    content ? { kind: kind.name, origin, source: content.name, builtAt: content.builtAt, path } : [],
  );
}

async function own<Facts extends Place | Operator>(
  list: string,
  kind: Kind<Facts>,
): Promise<Databases<Facts>> {
  const files: WatchedFile<DataFile<Facts>>[] = [];
  for (const path of await pathsIn(list)) {
    const file = await new WatchedFile(path, () => openMmdb(path, basename(path), kind)).open();
    if (!file.content) throw refusal(file, kind);
    files.push(file);
  }
  return {
    files,
    of(family) {
      const all = files.flatMap(({ content }) => content ?? []);
      const fitting = all.filter(({ families }) => families.includes(family));
      const name = `${all.map((file) => file.name).join(', ')} (no IPv${family} data)`;
      return Promise.resolve(fitting.length > 0 ? fitting : [{ name, builtAt: null, find: () => undefined }]);
    },
    editions: () => Promise.resolve(editionsOf(files, kind, 'own')),
  };
}

/** Opens a file that stands for all of DB-IP's data of its kind. */
export async function openDownloaded<Facts extends Place | Operator>(
  path: string,
  kind: Kind<Facts>,
): Promise<DataFile<Facts>> {
  const file = await openMmdb(path, DB_IP_CREDITS[kind.name], kind);
  if (file.families.length < 2) throw new Error(`it holds only IPv${file.families.join()} addresses`);
  return file;
}

async function downloadedOrBundled<Facts extends Place | Operator>(
  dataDir: string | undefined,
  kind: Kind<Facts>,
  bundle: Bundle<Facts>,
): Promise<Databases<Facts>> {
  const files = dataDir
    ? [
        await new WatchedFile(
          downloadedPath(dataDir, kind),
          (path) => openDownloaded(path, kind),
          true,
        ).open(),
      ]
    : [];
  let bundled: ReturnType<typeof lazily<Facts>> | undefined;
  return {
    files,
    async of(family) {
      const downloaded = files[0]?.content;
      if (!downloaded) return [await (bundled ??= lazily(bundle))(family)];
      // Frees the bundled data's memory.
      bundled = undefined;
      return [downloaded];
    },
    editions: async () =>
      files[0]?.content
        ? editionsOf(files, kind, 'downloaded')
        : [{ kind: kind.name, origin: 'bundled', source: bundle.name, builtAt: await bundle.builtAt() }],
  };
}

function open<Facts extends Place | Operator>(
  settings: DataSettings,
  kind: Kind<Facts>,
  bundle: Bundle<Facts>,
): Promise<Databases<Facts>> {
  const list = settings[kind.setting];
  return list ? own(list, kind) : downloadedOrBundled(settings.DATA_DIR, kind, bundle);
}

export const openOperators = (settings: DataSettings): Promise<Databases<Operator>> =>
  open(settings, ASN, BUNDLES.asn);

/** Throws a `StartupError` for a bad file of the operator's. A bad downloaded file only has its `fault` set. */
export async function openGeoIpData(settings: DataSettings): Promise<GeoIpData> {
  const cities = await open(settings, CITY, BUNDLES.city);
  const operators = await openOperators(settings);
  return {
    cities,
    operators,
    files: [...cities.files, ...operators.files],
    editions: async () => [...(await cities.editions()), ...(await operators.editions())],
  };
}

/** The facts of the first database that knows the address, with its name. If none does, all are named. */
export function findIn<Facts extends Place | Operator>(
  databases: Database<Facts>[],
  address: string,
): { facts?: Facts | undefined; name: string; builtAt: string | null } {
  for (const database of databases) {
    const facts = database.find(address);
    if (isKnown(facts)) return { facts, name: database.name, builtAt: database.builtAt };
  }
  return { name: databases.map(({ name }) => name).join(', '), builtAt: databases[0]?.builtAt ?? null };
}
