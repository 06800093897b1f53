export { connect } from './connector.ts';
export { readWebhook } from './webhook.ts';
