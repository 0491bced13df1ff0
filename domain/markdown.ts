/**
 * Someone else's text for Markdown, such as a run's summary in the Web UI. Inside a code span nothing is a link,
 * an image or HTML, and a fence that is longer than any run of backticks in the text cannot be closed early.
 */
export function inlineCode(text: string): string {
  const oneLine = text.replace(/[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]+/gu, ' ').trim() || ' ';
  const longestRun = Math.max(0, ...(oneLine.match(/`+/g) ?? []).map((run) => run.length));
  const fence = '`'.repeat(longestRun + 1);
  return longestRun > 0 ? `${fence} ${oneLine} ${fence}` : `${fence}${oneLine}${fence}`;
}
