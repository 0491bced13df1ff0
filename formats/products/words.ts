import { keyOf } from './headings.js';

const MAX_WORD_LENGTH = 40;

function oneOf(words: string): (text: string) => boolean {
  const keys = new Set(words.split(/\s+/).map(keyOf));
  return (text) => text.length <= MAX_WORD_LENGTH && keys.has(keyOf(text));
}

// A spreadsheet writes TRUE and FALSE in its user's language.
const isYes = oneOf('yes y true x on ja wahr oui vrai sí verdadero');
const isNo = oneOf('no n false off nein falsch non faux falso');
const isListed = oneOf('active enabled publish published unlisted live online visible aktiv actif activo');
const isWithdrawn =
  oneOf(`draft archived private pending inactive disabled unpublished hidden offline trash deleted
  discontinued not-active inaktiv entwurf inactif brouillon inactivo borrador`);
const isInStock = oneOf('in-stock available backorder on-backorder');
const isSoldOut = oneOf('out-of-stock sold-out unavailable ausverkauft épuisé agotado');
const isNoCount = oneOf('parent unlimited untracked not-tracked not-stocked');
const isNothing = oneOf('n/a none null');

/** Whether a cell is a stand-in for an empty one. */
export const isPlaceholder = (text: string): boolean => /^[-–—]*$/.test(text) || isNothing(text);

/** WooCommerce writes "parent" for a variation that has no stock of its own. */
export const isUncounted = (text: string): boolean => isPlaceholder(text) || text === '∞' || isNoCount(text);

const numberIn = (text: string): number => Number(/^'?(-?\d)(?:[.,]0+)?$/.exec(text)?.[1]);

export function flagOf(text: string): boolean | undefined {
  const number = numberIn(text);
  if (number === 1 || isYes(text)) return true;
  return number === 0 || isNo(text) ? false : undefined;
}

/** -1 is WooCommerce's draft. 2 is its pending product, and Magento's disabled one. */
export function activeOf(text: string): boolean | undefined {
  if ([-1, 2].includes(numberIn(text)) || isWithdrawn(text)) return false;
  return isListed(text) || flagOf(text);
}

export function inStockOf(text: string): boolean | undefined {
  return isSoldOut(text) ? false : isInStock(text) || flagOf(text);
}
