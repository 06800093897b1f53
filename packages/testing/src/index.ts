export { type ServiceOptions, startService, type TestService } from './service.ts';
export { testCards } from './test-cards.ts';
