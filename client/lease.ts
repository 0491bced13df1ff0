/** Runs `work`, and calls `extend` three times a lease meanwhile. One that fails leaves two more tries. */
export async function keepingLease<T>(
  leaseMs: number,
  extend: () => Promise<unknown>,
  work: () => T | Promise<T>,
): Promise<T> {
  const timer = setInterval(() => void extend().catch(() => null), leaseMs / 3);
  try {
    return await work();
  } finally {
    clearInterval(timer);
  }
}
