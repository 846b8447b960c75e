<script setup lang="ts">
import { computed } from 'vue';
import { formatCount, formatNumber, formatScientific } from '../../../app/format.ts';
import type { DataKind } from '../../../app/import/datasets/options.ts';
import type { Excerpt } from '../../../app/import/preview.ts';
import { CODES } from '../../../app/scenario/identity.ts';
import { isCostKey } from '../../../app/terms/costs.ts';
import { hasShape } from '../../../app/terms/limits.ts';
import { DataTable, type Column } from '../../kit/index.ts';

/** Without `kind`, these are the file's own cells. */
const { excerpt, kind } = defineProps<{ excerpt: Excerpt; kind?: DataKind; label?: string }>();

const IN_PERCENT = /^(weight|expectedReturn|(min|max) .*|.* return)$/;
const OWN_HEADING =
  /^(date|asset|account|name|price|shares|value|weight|budget|currency|mandate|model|number|diagonal|row|face|instrument|exchange|acquired|(min|max) .*|[a-z]+([A-Z][a-z]+)+)$/;

/** Enough decimals for the column's typical figure, so that its points line up. */
function formatter(heading: string, figures: number[]): (value: number) => string {
  const inPercent =
    IN_PERCENT.test(heading) || hasShape(heading, 'number') || (kind === 'returns' && !heading.endsWith(' volume'));
  const [scale, unit] = isCostKey(heading) ? [1e4, ' bp'] : inPercent ? [100, '%'] : [1, ''];
  const largest = scale * Math.max(0, ...figures.map(Math.abs));
  if (largest > 0 && largest < 1e-4) return formatScientific;
  const digits = unit === '' && figures.every(Number.isInteger) ? 0 : largest < 2 && unit === '' ? 4 : 2;
  return (value) => formatNumber(scale * value, digits) + unit;
}

function labelOf(heading: string): string {
  if (CODES.some((code) => code === heading)) return heading.toUpperCase();
  if (!OWN_HEADING.test(heading)) return heading;
  const words = heading.includes(' ') ? heading : heading.replace(/[A-Z]/g, ' $&').toLowerCase();
  return words[0].toUpperCase() + words.slice(1);
}

const rows = computed(() => [...excerpt.rows.keys()]);
const columns = computed(() =>
  excerpt.columns.map((heading, at): Column<number> => {
    const cells = excerpt.rows.map((row) => row[at]);
    const figures = cells.filter((cell) => typeof cell === 'number');
    const format = cells.some((cell) => typeof cell === 'string') ? undefined : formatter(heading, figures);
    const longest = Math.max(
      heading.length + 2,
      ...cells.map((cell) => (typeof cell === 'number' ? format?.(cell) : cell)?.length ?? 0),
    );
    return {
      key: String(at),
      label: labelOf(heading),
      value: (row) => cells[row] ?? undefined,
      format,
      width: Math.min(240, 30 + 7.5 * longest),
      grow: heading === 'row' ? 0 : 1,
    };
  }),
);
const extent = computed(() => {
  const part = (shown: number, all: number, noun: string): string =>
    (shown < all ? `${shown} of ` : '') + formatCount(all, noun);
  const whole = `${part(excerpt.rows.length, excerpt.rowCount, 'row')} and ${part(excerpt.columns.length, excerpt.columnCount, 'column')}`;
  return kind ? `As understood: ${whole}.` : 'As the file has it.';
});
</script>

<template>
  <div>
    <div class="framed">
      <DataTable
        :label="label ?? (kind ? 'Preview' : 'Cells of the file')"
        :rows
        :columns
        :row-key="String"
        :max-rows="9"
      />
    </div>
    <p class="small muted extent">{{ extent }}</p>
  </div>
</template>

<style scoped>
.extent {
  margin-top: var(--space-1);
}
</style>
