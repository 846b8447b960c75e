<script setup lang="ts">
import { Download } from '@lucide/vue';
import type { EChartsType } from 'echarts/core';
import { computed, inject, onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { LIGHT_THEME, type ChartOption, type ChartTheme } from '../../app/charts/theme.ts';
import { useChartTheme } from '../composables/chart-theme.ts';
import { saveFile } from '../composables/files.ts';
import ActionMenu from './ActionMenu.vue';
import { CARD_TOOLS } from './card-tools.ts';
import type { ImageFormat } from './chart-canvas.ts';
import { withTooltips } from './chart-tooltip.ts';
import type { ChartSelection } from './types.ts';

const {
  label,
  build,
  height = 280,
} = defineProps<{
  /** What the chart shows, for screen readers and as the name of a saved picture. */
  label: string;
  build: (theme: ChartTheme) => ChartOption;
  /** Pixels; the least, with `fill`. */
  height?: number;
  fill?: boolean;
}>();
const emit = defineEmits<{ select: [selection: ChartSelection] }>();

// ECharts is most of the window's code, so it loads with the first chart and not at start-up.
const engine = import('./chart-canvas.ts');
const plot = useTemplateRef('plot');
const tools = inject(CARD_TOOLS, ref(null));
const theme = useChartTheme();
const option = computed(() => withTooltips(build(theme.value), theme.value));
const chart = shallowRef<EChartsType>();
const sizes = new ResizeObserver(() => {
  const { clientWidth, clientHeight } = plot.value ?? {};
  if (chart.value?.getWidth() !== clientWidth || chart.value?.getHeight() !== clientHeight) chart.value?.resize();
});

async function create(): Promise<void> {
  const { createChart } = await engine;
  if (!plot.value) return;
  chart.value?.dispose();
  chart.value = createChart(plot.value, theme.value);
  chart.value.on('click', ({ componentType, seriesIndex = 0, dataIndex, name, value }) => {
    if (componentType === 'series') emit('select', { seriesIndex, dataIndex, name, value });
  });
  sizes.observe(plot.value);
}

/** Pictures go into documents, so they are light whatever the window is. */
async function save(format: ImageFormat): Promise<void> {
  const size = { width: plot.value?.clientWidth ?? 800, height: plot.value?.clientHeight ?? height };
  const bytes = await (await engine).chartImage(build(LIGHT_THEME), LIGHT_THEME, size, format);
  await saveFile({ name: `${label.slice(0, 80)}.${format}`, bytes });
}

const saves = [
  { label: 'Save as PNG', action: () => save('png') },
  { label: 'Save as SVG', action: () => save('svg') },
];

onMounted(create);
watch(theme, create);
watch([chart, option], () => chart.value?.setOption(option.value, { notMerge: true }));
onBeforeUnmount(() => {
  sizes.disconnect();
  chart.value?.dispose();
});
</script>

<template>
  <div class="chart" :class="{ fill }" :style="{ minHeight: `${height}px` }">
    <div ref="plot" class="plot" role="img" :aria-label="label" />
    <Teleport v-if="tools" :to="tools"><ActionMenu label="Save chart" :icon="Download" :items="saves" /></Teleport>
    <div v-else class="corner"><ActionMenu label="Save chart" :icon="Download" :items="saves" /></div>
  </div>
</template>

<style scoped>
.chart {
  position: relative;
  min-width: 0;
}

.fill {
  flex: 1;
}

/* ECharts sets `position: relative` on its element unless that is positioned already. */
.plot {
  position: absolute !important;
  inset: 0;
}

.corner {
  position: absolute;
  top: 0;
  right: 0;
}
</style>
