import type { InjectionKey, Ref } from 'vue';

/** The corner of the enclosing card's heading, where a chart puts its menu so that it covers none of the plot. */
export const CARD_TOOLS: InjectionKey<Readonly<Ref<HTMLElement | null>>> = Symbol('card tools');
