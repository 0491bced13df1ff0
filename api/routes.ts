import { batchResultRoutes } from './batch/results/routes.js';
import { batchRoutes } from './batch/routes.js';
import { gatherChangeRoutes } from './gather/changes.js';
import { completionRoutes } from './gather/completion.js';
import { gatherRoutes } from './gather/routes.js';
import type { Route } from './http/route.js';
import { listRoutes } from './list/routes.js';
import { lookupRoutes } from './lookup/routes.js';
import { operationsRoutes } from './operations.js';
import { orderActionRoutes } from './order/actions.js';
import { orderAddressRoute } from './order/address.js';
import { paymentRoutes } from './order/payments.js';
import { refundRoutes } from './order/refunds.js';
import { orderRoutes } from './order/routes.js';
import { productRoutes } from './product/routes.js';
import { addressRoutes } from './record/addresses.js';
import { todoRoutes } from './record/todos.js';
import { userRoutes } from './record/users.js';
import { sagaCallbackRoute } from './saga/callback.js';
import { sagaRoutes } from './saga/routes.js';
import { sagaTypeRoutes } from './saga/type/routes.js';
import { searchRoutes } from './search.js';
import { secretRoutes } from './secret/routes.js';
import { meRoute, usageRoute } from './tenant/routes.js';
import { messageRoutes } from './topic/messages.js';
import { subscriptionRoutes } from './topic/subscriptions.js';
import { webhookRoutes } from './topic/webhooks.js';

/** Where a fixed word and an id could both match, the route with the word comes first. */
export const ROUTES: readonly Route[] = [
  ...batchRoutes,
  ...batchResultRoutes,
  ...listRoutes,
  ...lookupRoutes,
  ...userRoutes,
  ...addressRoutes,
  ...todoRoutes,
  ...productRoutes,
  ...searchRoutes,
  ...orderRoutes,
  ...orderActionRoutes,
  orderAddressRoute,
  ...refundRoutes,
  ...paymentRoutes,
  ...sagaTypeRoutes,
  ...sagaRoutes,
  sagaCallbackRoute,
  ...secretRoutes,
  ...subscriptionRoutes,
  ...messageRoutes,
  ...webhookRoutes,
  ...gatherRoutes,
  ...gatherChangeRoutes,
  ...completionRoutes,
  meRoute,
  usageRoute,
  ...operationsRoutes,
];
