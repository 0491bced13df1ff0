// Exits with 0 when this container's API or worker is ready. The image has no curl.
const TIMEOUT_MS = 8000;
const port = process.env.WORKER_PORT || process.env.PORT || 8080;

try {
  const answer = await fetch(`http://127.0.0.1:${port}/health/ready`, {
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  console.log(await answer.text());
  process.exitCode = answer.ok ? 0 : 1;
} catch (error) {
  console.error(error.cause?.message ?? error.message);
  process.exitCode = 1;
}
