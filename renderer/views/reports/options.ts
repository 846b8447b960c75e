import { defineStore } from 'pinia';
import { computed, reactive, ref } from 'vue';
import {
  allSections,
  defaultSections,
  type FileFormat,
  type Paper,
  type ReportKind,
} from '../../../app/reports/document/catalogue.ts';
import { bridge } from '../../api/client.ts';
import { useRunStore } from '../../stores/runs.ts';

const LETTER_COUNTRIES = /-(US|CA|MX|PH|CL|CO)$/;

/** What the user has chosen in the Reports view. It outlasts the view, so that the next report starts from it. */
export const useReportOptions = defineStore('reportOptions', () => {
  const runs = useRunStore();
  const canPrint = bridge().host === 'desktop';
  const kind = ref<ReportKind>('rebalance');
  const format = ref<FileFormat>(canPrint ? 'pdf' : 'html');
  const locale = (globalThis as { systemLocale?: string }).systemLocale ?? navigator.language;
  const paper = ref<Paper>(LETTER_COUNTRIES.test(locale) ? 'Letter' : 'A4');
  /** The sections that the user has ticked or unticked; the rest follow the format's default. */
  const ticks = reactive(new Map<string, boolean>());

  const sections = computed((): string[] => {
    const usual = defaultSections(kind.value, format.value, runs.selected?.accountCount ?? 0);
    return allSections(kind.value).filter((id) => ticks.get(`${kind.value}/${id}`) ?? usual.includes(id));
  });

  function tick(section: string, wanted: boolean): void {
    ticks.set(`${kind.value}/${section}`, wanted);
  }

  return { canPrint, kind, format, paper, sections, tick };
});
