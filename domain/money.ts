/** ISO 4217 codes by their minor units. `Intl` gives display digits, which differ for IQD, HUF and others. */
const CODES_BY_DECIMALS = {
  0: 'BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF',
  2: `AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BMD BND BOB BOV BRL BSD BTN BWP BYN BZD CAD
      CDF CHE CHF CHW CNY COP COU CRC CUC CUP CVE CZK DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP
      GMD GTQ GYD HKD HNL HRK HTG HUF IDR ILS INR IRR JMD KES KGS KHR KPW KYD KZT LAK LBP LKR LRD LSL MAD
      MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MXV MYR MZN NAD NGN NIO NOK NPR NZD PAB PEN PGK PHP PKR
      PLN QAR RON RSD RUB SAR SBD SCR SDG SEK SGD SHP SLE SLL SOS SRD SSP STN SVC SYP SZL THB TJS TMT TOP
      TRY TTD TWD TZS UAH USD USN UYU UZS VED VES WST XCD XCG YER ZAR ZMW ZWG ZWL`,
  3: 'BHD IQD JOD KWD LYD OMR TND',
  4: 'CLF UYW',
};

const DECIMALS = new Map(
  Object.entries(CODES_BY_DECIMALS).flatMap(([decimals, codes]) =>
    codes.split(/\s+/).map((code) => [code, Number(decimals)] as const),
  ),
);

/** 15 digits, which is as many as a JSON number is sure to keep. */
export const MAX_MINOR = 999_999_999_999_999;

/** `reason` is worded to follow the name of a field. */
export type ParsedMoney = { ok: true; minor: number } | { ok: false; reason: string };

export function isCurrency(code: string): boolean {
  return DECIMALS.has(code);
}

export function decimalsOf(currency: string): number {
  const decimals = DECIMALS.get(currency);
  if (decimals === undefined) throw new RangeError(`${currency} is not an ISO 4217 currency`);
  return decimals;
}

/** Reads a decimal as whole minor units, and never rounds. Zeros at the end do not count as decimals. */
export function parseMoney(value: string | number, currency: string): ParsedMoney {
  const decimals = decimalsOf(currency);
  const text =
    typeof value === 'string'
      ? value
      : value.toLocaleString('en-US', { useGrouping: false, maximumSignificantDigits: 21 });
  const [, sign, whole, fraction = ''] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(text) ?? [];
  if (whole === undefined) {
    return { ok: false, reason: `must be an amount such as ${formatMoney(1250, currency)}` };
  }
  if (sign && /[1-9]/.test(text)) return { ok: false, reason: 'must not be negative' };
  if (/[1-9]/.test(fraction.slice(decimals))) {
    const reason = decimals ? `has more than ${decimals} decimals` : `has decimals, and ${currency} has none`;
    return { ok: false, reason };
  }
  const minor = Number(whole + fraction.slice(0, decimals).padEnd(decimals, '0'));
  if (minor > MAX_MINOR) return { ok: false, reason: `must be at most ${formatMoney(MAX_MINOR, currency)}` };
  return { ok: true, minor };
}

export function formatMoney(minor: number, currency: string): string {
  const decimals = decimalsOf(currency);
  const digits = String(Math.abs(minor)).padStart(decimals + 1, '0');
  const amount = decimals ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}` : digits;
  return minor < 0 ? `-${amount}` : amount;
}

/** An amount for a sentence, such as `12.50 USD`. */
export const moneyText = (minor: number, currency: string): string =>
  `${formatMoney(minor, currency)} ${currency}`;
