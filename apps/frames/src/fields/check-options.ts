import { styleProblem } from '@cardframe/protocol/frames/style';
import type { Configuration } from '@cardframe/protocol/frames/to-field';

/** What the schema cannot say. */
export function checkOptions({ form, field }: Configuration): void {
  const problem = styleProblem(form.style) ?? styleProblem(field.style);
  if (problem) throw new Error(problem);
  if (!/^[^\p{L}\p{N}\p{C}]{0,3}$/u.test(field.separator ?? ''))
    throw new Error('"separator" takes up to 3 characters, and no letters or digits.');
}
