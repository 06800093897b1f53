import {
  CardframeForm,
  CardframeProvider,
  CvvField,
  ExpiryField,
  NumberField,
  useCardframe,
  useCardframeForm,
  useCardframeState,
} from '@cardframe/react';
import { type ReactElement, StrictMode, useEffect, useState, useSyncExternalStore } from 'react';
import { createRoot } from 'react-dom/client';
import { type FieldRow, fieldsFor } from '../fields.ts';
import { logForm } from './events-panel.ts';
import { pay, showLoadFailure } from './pay.ts';
import { getState, page, payLabel, subscribe } from './state.ts';
import { runSurroundings } from './surroundings.ts';

const COMPONENTS = { number: NumberField, expiry: ExpiryField, cvv: CvvField };

function LabelledField({ type, label, width, options }: FieldRow): ReactElement {
  const Field = COMPONENTS[type];
  const error = useCardframeState().fields[type]?.error;
  return (
    <div className={width}>
      <label className="label" htmlFor={type}>
        {label}
      </label>
      <Field className="field" id={type} options={options} />
      <p className="field-error" id={`${type}-error`}>
        {error?.message}
      </p>
    </div>
  );
}

function Checkout(): ReactElement {
  const cardframe = useCardframe();
  const form = useCardframeForm();
  const shop = useSyncExternalStore(subscribe, getState);
  const [save, setSave] = useState(false);
  useEffect(() => logForm(form), [form]);

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        void pay(cardframe, form, save);
      }}
    >
      <div className="fields">
        {fieldsFor(page.paymentMethod).map((row) => (
          <LabelledField key={row.type} {...row} />
        ))}
      </div>
      {!page.paymentMethod && (
        <label className="save">
          <input type="checkbox" checked={save} onChange={({ target }) => setSave(target.checked)} />
          Save this card
        </label>
      )}
      <button className="button" id="pay" aria-disabled={shop.busy}>
        {payLabel(shop)}
      </button>
      <p className="failure" id="failure" role="alert">
        {shop.failure}
      </p>
    </form>
  );
}

createRoot(document.querySelector('#checkout')!).render(
  <StrictMode>
    <CardframeProvider publishableKey={page.key} origin={page.origin}>
      <CardframeForm options={{ paymentMethod: page.paymentMethod }} onError={showLoadFailure}>
        <Checkout />
      </CardframeForm>
    </CardframeProvider>
  </StrictMode>,
);
runSurroundings();
