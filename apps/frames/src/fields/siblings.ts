import { parse } from '@cardframe/protocol/frames/schema';
import { type Configuration, type SiblingMessage, siblingMessage } from '@cardframe/protocol/frames/to-field';
import { openChannel } from './channel.ts';
import { collect, fillControls } from './group.ts';
import type { Group, Values } from './types.ts';

/** The other frames of one form. */
export interface Siblings {
  /** Tells them this frame's facts, if those have changed. */
  share(facts: Values): void;
  fill(values: Values): void;
  /** The values of the form's fields, this frame's included. Nothing if one is not valid. */
  gather(): Promise<Values | undefined>;
}

export function joinSiblings(group: Group, latest: () => Configuration): Siblings {
  const { formId, type } = latest();
  let shared: Values = {};
  let news = false;
  let onAnswer: ((answer: NonNullable<SiblingMessage['answer']>) => void) | undefined;

  // The key is the one that the service rendered, so a frame of another merchant is on another channel.
  const post: (message: SiblingMessage) => void = openChannel(
    `${group.key} ${formId}`,
    type,
    () => latest().types,
    ({ data }) => {
      const { joined, facts, fill, gather, answer } = parse(siblingMessage, data);
      if (joined) post({ facts: shared });
      if (facts || fill) news = true;
      if (facts) {
        Object.assign(group.facts, facts);
        group.refresh();
      }
      if (fill) fillControls(group, fill);
      if (gather) post({ answer: { round: gather, type, values: collect(group) } });
      if (answer) onAnswer?.(answer);
    },
  );
  post({ joined: true });

  function ask(): Promise<(Values | undefined)[]> {
    const { types } = latest();
    const round = String(Math.random());
    const answers = new Map<string, Values | undefined>();
    return new Promise((resolve) => {
      onAnswer = (answer) => {
        if (answer.round === round && types.includes(answer.type)) answers.set(answer.type, answer.values);
        if (answers.size < types.length) return;
        onAnswer = undefined;
        resolve([...answers.values()]);
      };
      const values = collect(group);
      post({ gather: round });
      onAnswer({ round, type, values });
    });
  }

  return {
    share(facts) {
      if (JSON.stringify(facts) !== JSON.stringify(shared)) post({ facts: (shared = facts) });
    },
    fill: (values) => post({ fill: values }),
    async gather() {
      let answers: (Values | undefined)[];
      // Reading an input can bring a value that a script set, against which the others must be judged again.
      do {
        news = false;
        answers = await ask();
      } while (news);
      return answers.every(Boolean) ? Object.assign({}, ...answers) : undefined;
    },
  };
}
