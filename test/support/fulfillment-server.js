import { createFaults, serveWithFaults } from './faults.js';

const OPERATIONS = { PUT: 'book', DELETE: 'cancel' };

const problem = (status, error) => ({ status, body: { error } });
const play = (fault) => (typeof fault === 'number' ? problem(fault, 'The warehouse cannot do that.') : fault);

/** A warehouse. With `fence`, it refuses a PUT after a DELETE, even one of an order that it never saw. */
export async function startFulfillmentServer({ fence = true } = {}) {
  const faults = createFaults([...Object.values(OPERATIONS), 'address']);
  const shipments = new Map();
  const deleted = new Set();

  function book(orderId, text) {
    if (fence && deleted.has(orderId)) return problem(409, 'This order was cancelled.');
    let body;
    try {
      body = JSON.parse(text);
    } catch {
      return problem(400, 'The body is not JSON.');
    }
    const status = shipments.has(orderId) ? 200 : 201;
    shipments.set(orderId, { state: 'booked', body });
    return { status, body: { trackingNumber: `TRACK-${orderId}` } };
  }

  function address(orderId, text) {
    if (shipments.get(orderId)?.state !== 'booked') return problem(409, 'There is no open shipment.');
    shipments.get(orderId).body.address = JSON.parse(text).address;
    return { status: 204 };
  }

  function cancel(orderId) {
    deleted.add(orderId);
    if (!shipments.has(orderId)) return problem(404, 'There is no such shipment.');
    shipments.get(orderId).state = 'cancelled';
    return { status: 204 };
  }

  const { origin, close } = await serveWithFaults(faults, async (request, text) => {
    const [, id, part] = /^\/shipments\/([^/?]+)(?:\/(address))?$/.exec(request.url) ?? [];
    const operation = part ?? OPERATIONS[request.method];
    if (!id || !operation) return problem(400, 'There is no such route.');
    const call = { operation, orderId: decodeURIComponent(id) };
    await faults.wait('before', call);
    const early = faults.take('before', call);
    if (early) return play(early);
    const reply = { book, cancel, address }[operation](call.orderId, text);
    await faults.wait('after', call);
    return play(faults.take('after', call)) ?? reply;
  });

  return { url: `${origin}/shipments`, shipments, ...faults.controls, close };
}
