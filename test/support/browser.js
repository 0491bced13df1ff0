import { existsSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { describeUnless, findProgram } from './programs.js';

const executablePath = [
  process.env.CHROMIUM_PATH,
  ...['chromium', 'chromium-browser', 'google-chrome'].map(findProgram),
].find((path) => path && existsSync(path));

export const describeWithBrowser = describeUnless(
  !executablePath && 'Chromium is not on PATH or at CHROMIUM_PATH',
);

/** A browser that can resolve no name, and so reaches nothing but 127.0.0.1. */
export function launchBrowser() {
  const args = [
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-quic',
    '--no-proxy-server',
  ];
  return chromium.launch({ executablePath, args });
}
