import { ref } from 'vue';

/** How many run gates are on the screen. While there is one, the top bar offers the choice of run. */
export const openGates = ref(0);
