export const FIELD_EVENTS = ['ready', 'change', 'focus', 'blur', 'submit', 'escape', 'error'] as const;
export const FORM_EVENTS = [...FIELD_EVENTS, 'brand', 'validity'] as const;
