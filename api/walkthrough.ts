import type { Example, StandIn, Walkthrough } from './http/examples.js';

const uuidOf = (digit: number): string => `00000000-0000-0000-0000-00000000000${digit}`;

const address = { name: 'Test Shopper', line1: '1 Example Street', city: 'Lisbon', country: 'PT' };
const items = [{ productId: 'green-tea', quantity: 2 }];
const newOrder = { userId: 1, items, paymentMethod: 'COD', shippingAddress: address };
const returnRequest = { items: [{ productId: 'green-tea', quantity: 1 }], awaitReceipt: true };
const cardOrder = { ...newOrder, paymentMethod: 'Card' };
/** A registry takes long enough to answer that the work can still be cancelled. */
const slowly = { services: ['RDAP'], fresh: true };

const ids = {
  job: { value: uuidOf(1), method: 'post', path: '/api/lookup', pointer: '/jobId' },
  openJob: {
    value: uuidOf(2),
    method: 'post',
    path: '/api/lookup',
    body: { target: '9.9.9.9', ...slowly },
    pointer: '/jobId',
  },
  batch: { value: uuidOf(3), method: 'post', path: '/api/lookup/batches', pointer: '/batchId' },
  openBatch: {
    value: uuidOf(4),
    method: 'post',
    path: '/api/lookup/batches',
    body: { targets: ['9.9.9.9'], ...slowly },
    pointer: '/batchId',
  },
  order: { value: uuidOf(5), method: 'post', path: '/api/orders', pointer: '/orderId' },
  openOrder: {
    value: uuidOf(6),
    method: 'post',
    path: '/api/orders?wait=30',
    body: newOrder,
    pointer: '/orderId',
  },
  shippedOrder: {
    value: uuidOf(7),
    method: 'post',
    path: `/api/orders/${uuidOf(6)}/ship`,
    body: {},
    pointer: '/orderId',
  },
  firstReturn: {
    value: uuidOf(8),
    method: 'post',
    path: '/api/orders/{orderId}/returns',
    pointer: '/returns/0/returnId',
  },
  secondReturn: {
    value: uuidOf(9),
    method: 'post',
    path: `/api/orders/${uuidOf(5)}/returns`,
    body: returnRequest,
    pointer: '/returns/1/returnId',
  },
  checkout: {
    value: 'TOKEN-OF-A-NEW-CARD-ORDER',
    method: 'post',
    path: '/api/orders?wait=30',
    body: cardOrder,
    pointer: '/payment/paymentUrl',
  },
  saga: { value: uuidOf(0), method: 'post', path: '/api/sagas', pointer: '/sagaId' },
  receipt: {
    value: 'RECEIPT-FROM-PULL',
    method: 'post',
    path: '/api/subscriptions/{name}/pull',
    pointer: '/messages/0/receipt',
  },
  openGather: {
    value: 'ID-OF-A-NEW-GATHER',
    method: 'put',
    path: '/api/gathers/example-to-abort',
    body: { restart: true },
    pointer: '/id',
  },
  completion: {
    value: 'TOKEN-FROM-GATHER',
    method: 'post',
    path: '/api/gathers/{id}/gather',
    pointer: '/completion/token',
  },
} satisfies Record<string, StandIn>;

const at = (parameters: Record<string, unknown>, body?: object): Example => ({
  parameters,
  ...(body && { body }),
});
const job = { jobId: ids.job.value };
const batch = { batchId: ids.batch.value };
const rangeList = { name: 'office' };
const user = { userId: 1 };
const usersAddress = { ...user, addressId: 1 };
const todo = { todoId: 1 };
const product = { id: 'green-tea' };
const order = { orderId: ids.order.value };
const checkout = { token: ids.checkout.value };
const saga = { sagaId: ids.saga.value };
const subscription = { name: 'cooks' };
const receipts = { receipts: [ids.receipt.value] };
const gather = { id: 'report-7' };
const lease = { token: ids.completion.value };

/** The docs page from top to bottom. On a new database, each example succeeds after those above it. */
export const WALKTHROUGH: Walkthrough = {
  standIns: Object.values(ids),
  sections: [
    {
      tag: 'Lookups',
      description: 'Ask several services about one address or domain',
      examples: {
        submitLookup: {},
        lookUpTarget: at({ target: '8.8.8.8' }),
        getLookup: at(job),
        cancelLookup: at({ jobId: ids.openJob.value }),
        streamLookup: at(job),
        getRawRdap: at(job),
        listSubdomainLookups: at({ domain: 'example.org' }),
      },
    },
    {
      tag: 'Batches',
      description: 'Look up a list or a file of targets',
      examples: {
        submitBatch: { parameters: { services: ['GeoIP'] }, upload: '8.8.8.8\n1.1.1.1\n' },
        getBatch: at(batch),
        cancelBatch: at({ batchId: ids.openBatch.value }),
        streamBatch: at(batch),
        summarizeBatch: at(batch),
        exportBatch: at(batch),
        getRejectedLines: at(batch),
        retryBatch: at(batch),
      },
    },
    {
      tag: 'Lists',
      description: 'The ranges that the Lists service checks an address against',
      examples: {
        putRangeList: { ...at(rangeList), upload: '10.0.0.0/8 # head office\n192.0.2.7\n' },
        getRangeList: at(rangeList),
        exportRangeList: at(rangeList),
      },
    },
    {
      tag: 'Users',
      description: 'Customers and their addresses. The first of each has the id 1',
      examples: {
        createUser: {},
        getUser: at(user),
        updateUser: at(user, { fullName: address.name }),
        createAddress: at(user, address),
        listAddresses: at(user),
        getAddress: at(usersAddress),
        updateAddress: at(usersAddress, { postalCode: '1100-148' }),
        deleteAddress: at(usersAddress),
      },
    },
    {
      tag: 'Todo items',
      description: "A user's list of things to do",
      examples: {
        createTodoItem: { body: { ...user, title: 'Buy tea' } },
        listTodoItems: at(user),
        getTodoItem: at(todo),
        updateTodoItem: at(todo, { isCompleted: true }),
        deleteTodoItem: at(todo),
        restoreTodoItem: at(todo),
      },
    },
    {
      tag: 'Products',
      description: 'The catalogue and its stock',
      examples: {
        putProduct: at(product),
        getProduct: at(product),
        changeProduct: at(product),
        adjustStock: at(product, { delta: 10, reason: 'Delivery' }),
        listStockMovements: at(product),
        importProducts: { upload: 'id,name,price,stock\nblack-tea,Black tea,9.90,25\n' },
        checkAvailability: { body: { items } },
      },
    },
    {
      tag: 'Orders',
      description: 'From placing an order to its delivery and return',
      examples: {
        getShop: {},
        quoteOrder: { body: { items } },
        placeOrder: at({ wait: 30 }, newOrder),
        getOrder: at(order),
        searchOrders: at({ reference: 'cart-7' }),
        confirmOrder: at(order, {}),
        changeOrderAddress: at(order, { shippingAddress: { ...address, line1: '2 Example Street' } }),
        shipOrder: at(order, { trackingNumber: 'TRACK-1' }),
        deliverOrder: at(order, {}),
        returnItems: at(order, returnRequest),
        receiveReturn: at({ ...order, returnId: ids.firstReturn.value }, { restock: true }),
        rejectReturn: at({ ...order, returnId: ids.secondReturn.value }, { reason: 'The packet was open' }),
        refundOrder: at(order, { amount: '2.50', reason: 'Late delivery' }),
        streamOrder: at(order),
        cancelOrder: at({ orderId: ids.openOrder.value }, { reason: 'Ordered by mistake' }),
        markUndelivered: at({ orderId: ids.shippedOrder.value }, { restock: true }),
        placeManualOrder: {
          body: {
            newUser: { username: 'caller', email: 'caller@example.org' },
            items,
            paymentMethod: 'COD',
            shippingAddress: address,
          },
        },
        attendToOrder: {
          ...at(order, { action: 'retry' }),
          refused: { status: 409, because: 'it needs an order whose `attention` names a stuck step.' },
        },
      },
    },
    {
      tag: 'Payments',
      description: "The sandbox's checkout, and what Stripe calls",
      examples: {
        getSandboxCheckout: at(checkout),
        settleSandboxCheckout: { ...at(checkout, { outcome: 'pay' }), upload: 'outcome=pay' },
        receiveStripeEvent: {
          upload: '{"type":"checkout.session.completed"}',
          refused: {
            status: 404,
            because: 'it takes only events that Stripe has signed with `STRIPE_WEBHOOK_SECRET`.',
          },
        },
      },
    },
    {
      tag: 'Sagas',
      description:
        "Run steps on your own services, and undo them if one fails. The example's services do not exist, so its first step fails, and then the undo needs attention",
      examples: {
        defineSagaType: at({ name: 'checkout' }),
        checkSagaType: at({ name: 'checkout' }),
        getSagaType: at({ name: 'checkout' }),
        listSagaTypes: {},
        startSaga: at({ wait: 30 }),
        getSaga: at(saga),
        searchSagas: at({ reference: 'cart-7' }),
        cancelSaga: at(saga, {}),
        attendToSaga: at(saga, { action: 'resolve', note: 'Nothing was reserved' }),
        streamSaga: at(saga),
        finishSagaStep: {
          ...at({ token: 'END-OF-A-CALLBACK-URL' }),
          refused: { status: 404, because: "only a step's service is sent its token." },
        },
      },
    },
    {
      tag: 'Topics',
      description: 'Publish messages, and consume them through subscriptions',
      examples: {
        declareSubscription: at(subscription, { topic: 'kitchen', patterns: ['order.*'] }),
        getSubscription: at(subscription),
        publish: at({ topic: 'kitchen' }),
        pull: at(subscription, { consumer: 'cook-1' }),
        extend: at(subscription, receipts),
        ack: at(subscription, receipts),
        nack: at(subscription, receipts),
        listDeadLetters: at(subscription),
        redriveDeadLetters: at(subscription, {}),
        enableSubscription: at(subscription),
      },
    },
    {
      tag: 'Secrets',
      description: "Credentials for the requests of sagas' steps, which can never be read back",
      examples: { putSecret: at({ name: 'orders' }), listSecrets: {}, deleteSecret: at({ name: 'orders' }) },
    },
    { tag: 'Webhooks', description: 'The secret that signs what Sagather sends', examples: {} },
    {
      tag: 'Gathers',
      description: 'Wait for many parts of one job, and complete it once',
      examples: {
        openGather: at(gather),
        getGather: at(gather),
        abortGather: at({ id: ids.openGather.value }),
        addParts: at(gather, { parts: ['page-1'] }),
        listParts: at(gather),
        closeGather: at(gather, {}),
        redriveGather: at(gather, {}),
        gatherParts: at(gather, { parts: [{ id: 'page-1', result: { words: 120 } }] }),
        extendCompletion: at(gather, lease),
        releaseCompletion: at(gather, lease),
        doneCompletion: at(gather, lease),
      },
    },
    {
      tag: 'Usage',
      description: 'What your tenant has used of its quotas',
      examples: { getMe: {}, getUsage: {} },
    },
    { tag: 'Operations', description: 'Health, metrics and the Web UI', examples: { getWebUi: {} } },
    {
      tag: 'Clean-up',
      description: 'Delete what the examples above depend on',
      examples: {
        deleteRangeList: at(rangeList),
        deleteSubscription: at(subscription),
        retireSagaType: at({ name: 'checkout' }),
        deleteUser: at(user),
      },
    },
  ],
};
