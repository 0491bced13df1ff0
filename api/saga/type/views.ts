import { parseExact } from '../../../domain/json.js';
import type { RequestTemplate, StepDefinition } from '../../../domain/saga/type.js';
import type { SagaType } from '../../../store/saga/types.js';
import { isoTime } from '../../http/schemas.js';
import type { RequestFields } from './requests.js';
import type { DefinedStepView, SagaTypeView } from './schemas.js';

function requestView<Request extends RequestTemplate>(
  request: Request,
): Omit<Request, 'body' | 'form'> & Pick<RequestFields, 'body' | 'form'> {
  const { body, form, ...rest } = request;
  return {
    ...rest,
    ...(body && { body: parseExact(body) }),
    ...(form && { form: parseExact(form) as RequestFields['form'] }),
  };
}

function stepView(step: StepDefinition): DefinedStepView {
  if ('url' in step) return step;
  const { undo } = step;
  return {
    ...step,
    do: step.do && requestView(step.do),
    undo:
      typeof undo === 'object'
        ? { ...requestView(undo), check: undo.check && requestView(undo.check) }
        : undo,
    check: step.check && requestView(step.check),
    poll: step.poll && requestView(step.poll),
  };
}

export const sagaTypeView = ({
  name,
  version,
  description,
  inputSchema,
  stages,
  output,
  createdAt,
  retiredAt,
}: SagaType): SagaTypeView => ({
  name,
  version,
  ...(description !== null && { description }),
  ...(inputSchema !== null && { inputSchema: parseExact(inputSchema) as SagaTypeView['inputSchema'] }),
  steps: stages.map((stage) =>
    'parallel' in stage ? { parallel: stage.parallel.map(stepView) } : stepView(stage),
  ),
  ...(output !== null && { output: parseExact(output) }),
  createdAt: isoTime(createdAt),
  ...(retiredAt && { retiredAt: isoTime(retiredAt) }),
});
