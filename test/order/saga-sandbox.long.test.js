import { describeSaga } from './saga-cases.js';

describeSaga('sandbox');
