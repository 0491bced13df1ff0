/** The end of a command's help. */
export const examples = (...lines: string[]): string =>
  `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.map((line) => `  ${line}`).join('\n')}`;

/** The parser of an option that may be repeated. */
export const collect = (value: string, earlier: string[] | undefined): string[] => [
  ...(earlier ?? []),
  value,
];

/** The hidden command that `--local` runs in a process of its own. */
export const LOCAL_SERVICE_COMMAND = 'local-service';

export const LOCAL_FLAG = [
  '--local',
  'use the service that runs on DATA_DIR, or run one there for the length of the command',
] as const;
