import type { Layout } from '../layout.js';
import { access } from './access.js';
import { apacheError } from './apache-error.js';
import { awsElb } from './aws-elb.js';
import { haproxy } from './haproxy.js';
import { nginxError } from './nginx-error.js';
import { nginxProxyManager } from './nginx-proxy-manager.js';
import { w3c } from './w3c.js';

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
];
