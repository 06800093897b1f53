import adyen from '@adyen/api-library';

// The package is CommonJS, and Node cannot find most of these as named exports.
export const { CheckoutAPI, Client, Config, EnvironmentEnum, hmacValidator: HmacValidator } = adyen;
export const models: typeof adyen.Types.checkout = adyen.Types.checkout;
