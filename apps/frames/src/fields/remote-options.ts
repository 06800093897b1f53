import type { Configuration } from '@cardframe/protocol/frames/to-field';
import type { Failure } from '@cardframe/protocol/frames/to-page';
import { callService } from '../shared/service.ts';
import type { Group, Words } from './types.ts';

/** Loads what some options need from the service: a saved card's brand, and a new language's words. */
export function remoteOptions(
  group: Group,
  documentName: string,
): (wanted: Configuration) => Promise<Failure | undefined> {
  const answers = new Map<string, ReturnType<typeof callService<never>>>();
  const firstLanguage = new URLSearchParams(location.search).get('locale');
  const first = { words: group.words, language: group.language };
  let latest: Configuration;

  async function load<Result>(path: string): ReturnType<typeof callService<Result>> {
    if (!answers.has(path)) answers.set(path, callService(group.key, path));
    const answer = await answers.get(path)!;
    if (answer.error) answers.delete(path);
    return answer;
  }

  return async (wanted) => {
    const { language, form } = (latest = wanted);
    const [saved, wording] = await Promise.all([
      form.paymentMethod
        ? load<{ brand: string }>(`payment-methods/${encodeURIComponent(form.paymentMethod)}/security-code`)
        : undefined,
      language === firstLanguage
        ? { result: first, error: undefined }
        : load<{ words: Words; language: string }>(
            `frames/${documentName}/words?locale=${encodeURIComponent(language)}`,
          ),
    ]);
    if (wanted === latest) {
      if (saved?.result) group.facts.number = saved.result.brand;
      Object.assign(group, wording.result);
      document.documentElement.lang = group.language;
      group.refresh();
    }
    return saved?.error ?? wording.error;
  };
}
