/** A null status stands for a request that got no answer. */
export const isSuccess = ({ status }: { status: number | null }): boolean =>
  status !== null && status >= 200 && status < 300;

export const REDIRECT_STATUSES = [301, 302, 303, 307, 308];
