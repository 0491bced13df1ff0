import type { SagaType } from '../../../store/saga/types.js';
import { isoTime } from '../../http/schemas.js';
import type { SagaTypeView } from './schemas.js';

export const sagaTypeView = ({ name, version, stages, createdAt }: SagaType): SagaTypeView => ({
  name,
  version,
  steps: stages as SagaTypeView['steps'],
  createdAt: isoTime(createdAt),
});
