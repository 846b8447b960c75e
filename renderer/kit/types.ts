import type { Component } from 'vue';
import type { Term } from '../../app/glossary.ts';

export interface Figure {
  label: string;
  /** With its unit. */
  value: string;
  note?: string;
  tone?: 'positive' | 'negative';
  term?: Term;
}

export interface FieldProps {
  label: string;
  hint?: string;
  error?: string;
  term?: Term;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  disabled?: boolean;
}

export interface Choice<Value = string> {
  value: Value;
  label: string;
  note?: string;
  disabled?: boolean;
}

export interface MenuItem {
  label: string;
  icon?: Component;
  danger?: boolean;
  disabled?: boolean;
  action: () => unknown;
}

export type BadgeTone = 'neutral' | 'accent' | 'success' | 'warning' | 'danger';

/** Where the user pointed in a chart. */
export interface ChartSelection {
  seriesIndex: number;
  dataIndex: number;
  name: string;
  value: unknown;
}
