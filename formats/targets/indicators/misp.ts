import type { TargetList } from '../target-list.js';
import type { JsonObject } from './json-objects.js';
import { takeTyped } from './typed.js';

export const MISP_FIELDS = [
  'type',
  'value',
  'uuid',
  'info',
  'category',
  'to_ids',
  'deleted',
  'first_seen',
  'last_seen',
];

/** Proposals and the attributes of related events stand elsewhere, and are not the event's own. */
const ATTRIBUTE_PATH = /^(?:response\.)?(?:Event\.)?(?:Object\.)?Attribute$/;
const OBJECT_PATH = /^(?:response\.)?(?:Event\.)?Object$/;
const EVENT_PATH = /^(?:response\.)?Event$/;

/** These show an event long before its attributes do. */
const EVENT_PART_PATH = /^(?:response\.)?Event\.(?:Orgc|Galaxy|RelatedEvent)\b/;

const isTrue = (flag = ''): boolean => /^(?:true|1|yes)$/i.test(flag);

/** Whether an attribute was withdrawn, or is the address of an analysis that was filed as a `url`. */
export const isNoIndicator = ({ type, category, to_ids, deleted }: JsonObject['fields']): boolean =>
  isTrue(deleted) || (type === 'url' && category === 'External analysis' && !isTrue(to_ids));

export const isMispObject = ({ path, fields }: JsonObject): boolean =>
  (ATTRIBUTE_PATH.test(path) && fields.type !== undefined && fields.value !== undefined) ||
  EVENT_PART_PATH.test(path) ||
  (EVENT_PATH.test(path) && fields.info !== undefined && fields.uuid !== undefined);

/** Takes the targets of attributes by their types. */
export function mispReader(list: TargetList): (object: JsonObject) => void {
  function read({ line, fields }: JsonObject, holder: JsonObject['fields'] = {}): void {
    const { type = '', value = '', first_seen = holder.first_seen, last_seen = holder.last_seen } = fields;
    const entry = { line, first: first_seen, last: last_seen };
    if (isTrue(holder.deleted) || isNoIndicator(fields) || !takeTyped(list, entry, [{ type, value }]))
      list.skip();
  }

  // An object's attributes wait for its end, since `deleted` and its times may follow them.
  const waiting: JsonObject[] = [];
  return (object) => {
    if (OBJECT_PATH.test(object.path)) for (const each of waiting.splice(0)) read(each, object.fields);
    else if (!ATTRIBUTE_PATH.test(object.path)) return;
    else if (object.path.includes('Object')) waiting.push(object);
    else read(object);
  };
}
