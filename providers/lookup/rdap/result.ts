/** What is unknown is null or empty. Times are ISO 8601 in UTC. */
export interface CommonFacts {
  handle: string | null;
  /** The network's name, or the domain's in Unicode where the registry gives that. */
  name: string | null;
  /** The holder of record, which may be a privacy service. */
  organization: string | null;
  /** ISO 3166 code of the network, else of the holder. */
  country: string | null;
  abuseEmail: string | null;
  status: string[];
  registeredAt: string | null;
  updatedAt: string | null;
}

export interface NetworkFacts extends CommonFacts {
  /** What the holder wrote about the network, line by line. It need not name anyone. */
  description: string | null;
  startAddress: string | null;
  endAddress: string | null;
  cidrs: string[];
  /** In a batch with `reuse`, the neighbouring address whose answer this is. */
  reusedFrom?: string;
}

export interface DomainFacts extends CommonFacts {
  /** The domain that the registry was asked about. */
  domain: string;
  registrar: string | null;
  expiresAt: string | null;
  nameservers: string[];
}

export type RdapResult = (NetworkFacts | DomainFacts) & {
  found: boolean;
  /** The host that answered, after redirects. */
  server: string;
  warnings: string[];
};
