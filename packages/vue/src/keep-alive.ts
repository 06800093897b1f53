import { type Field, park } from '@cardframe/js';
import { getCurrentInstance, KeepAlive, onActivated, onBeforeUnmount, onBeforeUpdate, onUpdated } from 'vue';

/**
 * KeepAlive takes a view out of the document, which would unload its frames, and says so only afterwards.
 * So the field steps aside whenever a KeepAlive above it updates, and returns once its container is on the page.
 */
export function surviveKeepAlive(current: () => { field: Field; container: Element } | undefined): void {
  let place: Element | undefined;

  function stepAside(): void {
    const held = current();
    if (held?.container.isConnected) place ??= park(held.field);
  }

  function comeBack(): void {
    const held = current();
    if (!place || !held?.container.isConnected) return;
    held.field.mount(held.container);
    place.remove();
    place = undefined;
  }

  for (let above = getCurrentInstance(); above; above = above.parent) {
    if (above.type !== (KeepAlive as unknown)) continue;
    onBeforeUpdate(stepAside, above);
    onUpdated(comeBack, above);
  }
  onActivated(comeBack);
  onBeforeUnmount(() => place?.remove());
}
