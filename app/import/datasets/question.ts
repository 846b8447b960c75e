import { InputError } from '../../errors.ts';
import { flagOf, type ReadingOptions } from './options.ts';

export interface Choice {
  value: string;
  label: string;
}

/** Something that a file leaves open. The answer is a value for `option`: any text, where there are no `choices`. */
export interface Question {
  message: string;
  option: keyof ReadingOptions;
  choices: Choice[];
}

/** The app shows `question` with its choices; the message, which names the flags, is for the command line. */
export class QuestionError extends InputError {
  readonly question: Question;

  constructor(question: Question) {
    const answers = question.choices.map(({ value, label }) => {
      return `${flagOf(question.option)} ${/\s/.test(value) ? JSON.stringify(value) : value} (${label})`;
    });
    super(`${question.message} To go on, pass ${answers.join(' or ') || `${flagOf(question.option)} VALUE`}.`);
    this.question = question;
  }
}

export const DUPLICATE_LABELS = { first: 'Keep the first', last: 'Keep the last' };

/** `labels` holds the words for each value that the option may take. */
export function ask(option: keyof ReadingOptions, message: string, labels: Record<string, string>): never {
  const choices = Object.entries(labels).map(([value, label]) => ({ value, label }));
  throw new QuestionError({ message, option, choices });
}
