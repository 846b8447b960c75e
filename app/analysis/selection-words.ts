import { formatPercent } from '../format.ts';
import type { Allocation } from '../run/outcome.ts';
import { stopCause } from './certificate.ts';
import { spellReadings } from './criteria.ts';
import type { SelectionFigures } from './selection-figures.ts';
import { spellBp } from './wording.ts';

interface Opening {
  headline: string;
  detail: string;
}

export interface SelectionWords extends Opening {
  caveats: string[];
}

/** The change in the leading criterion between the last two candidates. */
function changeOf({ scales, lead, candidates }: SelectionFigures): string {
  const [from, to] = candidates.slice(-2);
  return spellReadings(scales[lead], from.readings[lead], to.readings[lead]);
}

function exactOpening(figures: SelectionFigures): Opening {
  switch (figures.finding) {
    case 'unique':
      return {
        headline: 'There is only one equilibrium, so selection had nothing to choose.',
        detail: 'The trade-off below shows what the firm’s criterion would gain if the accounts gave up a little.',
      };
    case 'same':
      return {
        headline: 'Selection changed nothing: a solve without it reaches the same equilibrium.',
        detail:
          figures.uniqueness === 'multiple'
            ? 'There are other equilibria, and only selection makes sure of this one.'
            : 'Whether there are other equilibria could not be settled.',
      };
    case 'unsettled':
      return {
        headline: 'What selection did cannot be told from this run.',
        detail:
          'It takes two exact equilibria to compare, and a solve with or without the firm’s criterion fell short of one.',
      };
    case 'different':
      return {
        headline: `Selection chose among many equilibria: ${changeOf(figures)}.`,
        detail: `It places ${formatPercent(figures.moved, 1)} of the total value differently from an unselected equilibrium. In both, every account holds the best weights that it can, given the others’ trades.`,
      };
  }
}

function nearOpening(figures: SelectionFigures, largestForgone: number): Opening {
  const start =
    figures.uniqueness === 'unique' ? 'the only exact equilibrium' : 'the exact equilibrium that the firm prefers';
  return {
    headline: `In this near-equilibrium, ${changeOf(figures)}.`,
    detail: `That is measured from ${start}. By its exact best response, no account gives up more than ${spellBp(largestForgone)} a year.`,
  };
}

/** `own` is the run's allocation, and `exact` the selected equilibrium of its inputs. */
export function describeSelection(figures: SelectionFigures, own: Allocation, exact: Allocation): SelectionWords {
  const caveats: string[] = [];
  if (own.mode !== 'equilibrium') {
    caveats.push(`This run is the ${own.mode} baseline. The figures here are for the equilibrium of its inputs.`);
  }
  if (exact.status === 'stopped') {
    caveats.push(
      `The solve for the selected equilibrium ${stopCause(exact.stopReason)}, so its figures are not certified.`,
    );
  }
  return {
    ...(own.nearEquilibrium ? nearOpening(figures, own.nearEquilibrium.largestForgone) : exactOpening(figures)),
    caveats,
  };
}
