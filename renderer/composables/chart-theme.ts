import { computed, ref, type ComputedRef } from 'vue';
import { DARK_THEME, LIGHT_THEME, type ChartTheme } from '../../app/charts/theme.ts';

const preference = matchMedia('(prefers-color-scheme: dark)');
const dark = ref(preference.matches);
preference.addEventListener('change', ({ matches }) => (dark.value = matches));

/** The theme that follows the system, for charts and for swatches that must match them. */
export function useChartTheme(): ComputedRef<ChartTheme> {
  return computed(() => (dark.value ? DARK_THEME : LIGHT_THEME));
}
