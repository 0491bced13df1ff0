import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const onPath = (name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name));
const executablePath = [
  process.env.CHROMIUM_PATH,
  ...['chromium', 'chromium-browser', 'google-chrome'].flatMap(onPath),
].find((path) => path && existsSync(path));

/** `describe`, or where there is no browser a skipped one that says so. */
export const describeWithBrowser = (title, body) =>
  executablePath
    ? describe(title, body)
    : describe.skip(`${title} (skipped: Chromium is not on PATH or at CHROMIUM_PATH)`, body);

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
