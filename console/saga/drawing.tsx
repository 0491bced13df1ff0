import type { ComponentChildren, VNode } from 'preact';
import type { Saga } from '../../client/index.js';
import { Json } from '../parts/json.js';
import {
  isNeverUndone,
  pointOfNoReturn,
  stagesOf,
  stepAppearance,
  undoAppearance,
  type Appearance,
  type StepView,
} from './appearance.js';
import { Exchanges } from './exchanges.js';

interface BoxProps {
  name: string;
  title: string;
  of: Appearance;
  children?: ComponentChildren;
}

function Box({ name, title, of: { label, tone, error }, children }: BoxProps): VNode {
  return (
    <div class="saga-box" data-tone={tone} role="group" aria-label={name}>
      <strong>{title}</strong>
      <span class="saga-state">{label}</span>
      {error && <span>{error}</span>}
      {children}
    </div>
  );
}

function StepAndUndo({ saga, step }: { saga: Saga; step: StepView }): VNode {
  const { name, result } = step;
  const undo = undoAppearance(saga, step);
  return (
    <div class="saga-pair">
      <Box
        name={`Step ${name}`}
        title={step.optional ? `${name} (optional)` : name}
        of={stepAppearance(saga, step)}
      >
        {result !== null && <Json of={result} />}
      </Box>
      {undo ? (
        <Box name={`Undo of ${name}`} title="Undo" of={undo} />
      ) : (
        <p class="quiet">
          {step === pointOfNoReturn(saga) ? (
            <strong>Point of no return</strong>
          ) : isNeverUndone(saga, step) ? (
            'Never undone'
          ) : (
            'Has no undo'
          )}
        </p>
      )}
      <Exchanges step={step} />
    </div>
  );
}

export function Drawing({ saga }: { saga: Saga }): VNode {
  return (
    <ol class="saga-stages">
      {stagesOf(saga).map((steps) => (
        <li class={steps.length > 1 ? 'saga-parallel' : undefined}>
          {steps.length > 1 && <p class="quiet">At the same time</p>}
          {steps.map((step) => (
            <StepAndUndo saga={saga} step={step} />
          ))}
        </li>
      ))}
    </ol>
  );
}
