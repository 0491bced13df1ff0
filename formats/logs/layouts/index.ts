import type { Layout } from '../layout.js';
import { access } from './access.js';
import { apacheError } from './apache-error.js';
import { awsElb } from './aws-elb.js';
import { caddy } from './caddy.js';
import { ciscoAsa } from './cisco-asa.js';
import { cloudflare } from './cloudflare.js';
import { cloudtrail } from './cloudtrail.js';
import { dovecot } from './dovecot.js';
import { entra } from './entra.js';
import { exim } from './exim.js';
import { haproxy } from './haproxy.js';
import { iptables } from './iptables.js';
import { json } from './json.js';
import { keyValue } from './key-value.js';
import { microsoft365 } from './microsoft-365.js';
import { mikrotik } from './mikrotik.js';
import { nginxError } from './nginx-error.js';
import { nginxProxyManager } from './nginx-proxy-manager.js';
import { pam } from './pam.js';
import { pfsense } from './pfsense.js';
import { postfix } from './postfix.js';
import { sshd } from './sshd.js';
import { suricata } from './suricata.js';
import { traefikJson } from './traefik-json.js';
import { vpcFlow } from './vpc-flow.js';
import { w3c } from './w3c.js';
import { windowsEvent } from './windows-event.js';
import { zeekJson } from './zeek-json.js';
import { zeek } from './zeek.js';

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
  // Logins and mail
  sshd,
  postfix,
  dovecot,
  exim,
  pam,
  // Firewalls and flows
  zeek,
  vpcFlow,
  ciscoAsa,
  pfsense,
  mikrotik,
  iptables,
  keyValue,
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
