import { orderSteps } from './order-work.js';
import { serve } from './temporal-worker.js';

await serve(await orderSteps());
