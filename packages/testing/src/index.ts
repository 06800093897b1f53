export {
  cancelChallenge,
  type ChallengeOptions,
  failChallenge,
  findChallenge,
  passChallenge,
} from './challenge.ts';
export { type CardEntry, fieldInput, fillCard, type Scope } from './fill-card.ts';
export { type ServiceOptions, startService, type TestService } from './service.ts';
export { testCards } from './test-cards.ts';
