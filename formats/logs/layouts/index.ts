import type { Layout } from '../layout.js';
import { access } from './access.js';
import { apacheError } from './apache-error.js';
import { awsElb } from './aws-elb.js';
import { caddy } from './caddy.js';
import { cloudflare } from './cloudflare.js';
import { cloudtrail } from './cloudtrail.js';
import { entra } from './entra.js';
import { haproxy } from './haproxy.js';
import { json } from './json.js';
import { microsoft365 } from './microsoft-365.js';
import { nginxError } from './nginx-error.js';
import { nginxProxyManager } from './nginx-proxy-manager.js';
import { suricata } from './suricata.js';
import { traefikJson } from './traefik-json.js';
import { w3c } from './w3c.js';
import { windowsEvent } from './windows-event.js';
import { zeekJson } from './zeek-json.js';

/** Every layout. Where two could read a line, the earlier one wins, so the looser ones come last. */
export const LAYOUTS: readonly Layout[] = [
  // Web servers and load balancers
  w3c,
  haproxy,
  nginxProxyManager,
  nginxError,
  apacheError,
  awsElb,
  access,
  // Records
  caddy,
  traefikJson,
  cloudflare,
  cloudtrail,
  entra,
  microsoft365,
  windowsEvent,
  suricata,
  zeekJson,
  json,
];
