import { type Field, park } from '@cardframe/js';
import { getCurrentInstance, onActivated, onBeforeUnmount } from 'vue';

/** What Vue's renderer calls on a KeepAlive to take a view out of the document. */
interface Keeper {
  deactivate?(view: unknown): unknown;
}

/** Moves the field aside before a KeepAlive takes its view out of the document, which would unload the frame. */
export function surviveKeepAlive(current: () => { field: Field; container: Element } | undefined): void {
  let place: Element | undefined;

  function comeBack(): void {
    const held = current();
    if (!place || !held?.container.isConnected) return;
    held.field.mount(held.container);
    place.remove();
    place = undefined;
  }

  // Vue's public hook comes too late. Should this internal one go, the frame reloads empty and says so.
  for (let above = getCurrentInstance(); above; above = above.parent) {
    const keeper = (above as unknown as { ctx: Keeper }).ctx;
    const deactivate = '__isKeepAlive' in above.type && keeper.deactivate;
    if (!deactivate) continue;
    keeper.deactivate = (view) => {
      const held = current();
      if (held?.container.isConnected) place ??= park(held.field);
      const result = deactivate(view);
      comeBack();
      return result;
    };
  }
  onActivated(comeBack);
  onBeforeUnmount(() => place?.remove());
}
