import { styleProblem } from '@cardframe/protocol/frames/style';
import type { Configuration } from '@cardframe/protocol/frames/to-field';

/** What is wrong with the options that the schema cannot judge: the styles and the separator. */
export function optionsProblem({ form, field }: Configuration): string | undefined {
  // The pattern takes milliseconds to compile, which most forms need not wait for.
  if (field.separator && !/^[^\p{L}\p{N}\p{C}]{0,3}$/u.test(field.separator))
    return '"separator" takes up to 3 characters, and no letters or digits.';
  return styleProblem(form.style) ?? styleProblem(field.style);
}
