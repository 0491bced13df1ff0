import { isCurrency } from '../../domain/money.js';

/**
 * The headings that stand for a field, best first. A `sure` heading leaves no doubt beside a `likely` one.
 * Any other pair in one file is a close call.
 */
interface Headings {
  sure?: string;
  likely?: string;
}

const SHELF_COUNTS = 'On hand|Quantity on hand|Qty on hand|Stock on hand|On hand quantity|On hand qty';
const GROSS_PRICES = `Price tax included|Price tax incl|Price incl tax|Price incl VAT|Price inc VAT|Gross price|
  Bruttopreis|Preis brutto|Prix TTC|Precio con IVA`;
const ROW_NUMBERS = 'Product ID|ID';

const HEADINGS = {
  id: {
    sure: 'SKU|Variant SKU|Product SKU|Item SKU|Seller SKU|SKU code|SKU number|Artikelnummer|UGS',
    likely: `Product code|Item code|Stock code|Article code|Item number|Item no|Product number|Product no|
      Article number|Article no|Part number|Part no|Artikel-Nr|Art-Nr|Reference|Referencia|Code article|
      Code produit|${ROW_NUMBERS}|Item ID|Code|Código|Ref|Barcode|EAN|GTIN|UPC|ISBN`,
  },
  name: {
    sure: 'Name|Product name|Title|Item name|Product title|Nom|Nombre',
    likely: `Item title|Article name|Artikelname|Produktname|Artikelbezeichnung|Bezeichnung|Nom du produit|
      Désignation|Libellé|Nombre del producto|Product|Item|Produkt|Produit|Producto`,
  },
  description: {
    sure: 'Description|Body (HTML)|Beschreibung|Descripción',
    likely: 'Product description|Item description|Long description',
  },
  price: {
    sure: 'Regular price|Regulärer Preis|Tarif régulier|Precio normal|Variant price',
    likely: `Normaler Preis|Selling price|Sell price|Sales price|Price tax excluded|Price tax excl|Price excl tax|
      Price excl VAT|Price ex VAT|Net price|Nettopreis|Preis netto|Prix HT|Precio sin IVA|Price|Verkaufspreis|
      Prix de vente|Precio de venta|Preis|Prix|Precio|Retail price|Item price|Product price|${GROSS_PRICES}|
      Unit price|Price each|Einzelpreis|Prix unitaire|Precio unitario|List price`,
  },
  discountedPrice: {
    sure: 'discountedPrice|Sale price|Special price|Angebotspreis|Tarif promo|Precio rebajado',
    likely: `Discount price|Offer price|Promo price|Promotional price|Reduced price|Sonderpreis|Prix promo|
      Precio de oferta`,
  },
  availableStock: {
    sure: 'availableStock|Units in stock|Inventory quantity|Variant inventory qty|Stock|Inventario',
    likely: `Stock quantity|Stock qty|Stock level|Stock count|Current stock|Available quantity|Available qty|
      Quantity available|Qty available|Units available|Quantity in stock|Qty in stock|Available|${SHELF_COUNTS}|
      Inventory|Inventory qty|Inventory count|Lagerbestand|Bestand|Lager|Existencias|Quantity|Qty|Quantité|
      Cantidad|Menge|Anzahl|In stock|Units`,
  },
  maxStock: { sure: 'maxStock|Maximum stock' },
  active: {
    likely: `Active|Is active|Status|Product status|Product online|Enabled|Published|Published on online store|
      Veröffentlicht|Publié|Publicado|Aktiv|Actif|Activo`,
  },
  currency: { sure: 'Currency|Currency code|Währung|Devise|Moneda' },
  onSale: { sure: 'On sale|Is on sale|Im Angebot|En promo|En oferta' },
  saleStarts: {
    sure: `Date sale price starts|Datum, an dem Angebotspreis beginnt|Date de début de promo|
      Día en que empieza el precio rebajado|Special price from date|Special from date|Sale starts|Sale start|
      Sale start date|Sale from`,
  },
  saleEnds: {
    sure: `Date sale price ends|Datum, an dem Angebotspreis endet|Date de fin de promo|
      Día en que termina el precio rebajado|Special price to date|Special to date|Sale ends|Sale end|
      Sale end date|Sale until`,
  },
  inStock: { sure: 'In stock?|Vorrätig?|En stock ?|¿En inventario?|¿Existencias?|Is in stock|Stock status' },
  tracked: { sure: 'Variant inventory tracker|Inventory tracker|Manage stock' },
  // Shopify: the rows of one product share a handle, and differ in their options.
  handle: { sure: 'Handle|URL handle' },
  option1: { sure: 'Option1 value' },
  option2: { sure: 'Option2 value' },
  option3: { sure: 'Option3 value' },
  // WooCommerce: a variation names its product by SKU, or as `id:` and its number.
  parent: { sure: 'Parent|Übergeordnetes Produkt|Superior' },
  // The shop's own number for a row, where another column is the id.
  number: {},
} satisfies Record<string, Headings>;

export type Field = keyof typeof HEADINGS;
export const FIELDS = Object.keys(HEADINGS) as Field[];

export interface Meaning {
  field: Field;
  rank: number;
  sure: boolean;
}

/** Text without case, accents, spaces or punctuation. */
export const keyOf = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '');

/** A question mark makes another heading: "In stock?" is yes or no, and "In stock" a count. */
const markedKey = (heading: string): string =>
  keyOf(heading.replace('#', 'no')) + (heading.endsWith('?') ? '?' : '');

const keysIn = (list = ''): string[] => (list ? list.split('|').map(markedKey) : []);

const MEANINGS = new Map(
  FIELDS.flatMap((field) => {
    const { sure, likely }: Headings = HEADINGS[field];
    const sureKeys = keysIn(sure);
    return [...sureKeys, ...keysIn(likely)].map((key, rank): [string, Meaning] => [
      key,
      { field, rank, sure: rank < sureKeys.length },
    ]);
  }),
);

export const MAX_HEADING_LENGTH = 200;
/** What follows a heading without changing its meaning: a currency sign, a unit or the form of its values. */
const REMARK = /[([](?:\p{L}{0,2}\p{Sc}|0\/1|y(?:es)?\/no?|units|pcs|each|[ymd/.-]{6,})[)\]]$/iu;
const LAST_WORD = /(?: in)?[ _([]+([a-z]{3})[)\]]?$/i;

/** The ISO code with which a heading such as "Price (EUR)" ends. */
export function currencyIn(heading: string): string | undefined {
  const code = LAST_WORD.exec(heading.slice(-MAX_HEADING_LENGTH).normalize('NFKC'))?.[1]?.toUpperCase();
  return code && isCurrency(code) ? code : undefined;
}

export function meaningOf(text: string): Meaning | undefined {
  if (text === '' || text.length > MAX_HEADING_LENGTH) return undefined;
  const heading = text.normalize('NFKC');
  const exact = MEANINGS.get(markedKey(heading)) ?? MEANINGS.get(keyOf(heading));
  if (exact) return exact;
  const bare = MEANINGS.get(keyOf(heading.replace(currencyIn(heading) ? LAST_WORD : REMARK, '')));
  // It ranks just behind the same heading without a remark.
  return bare && { ...bare, rank: bare.rank + 0.5 };
}

function among(list: string): (heading: string) => boolean {
  const meanings = keysIn(list).map((key) => MEANINGS.get(key));
  return (heading) => {
    const { field, rank = 0 } = meaningOf(heading) ?? {};
    return meanings.some((meaning) => meaning?.rank === Math.floor(rank) && meaning.field === field);
  };
}

export const isShelfCount = among(SHELF_COUNTS);
export const isGrossPrice = among(GROSS_PRICES);
export const isRowNumber = among(ROW_NUMBERS);
