import {
  Activity,
  ArrowLeftRight,
  Building2,
  ChartLine,
  Crosshair,
  FileText,
  FlaskConical,
  GitCompareArrows,
  Grid3x3,
  Handshake,
  History,
  LayoutDashboard,
  Library,
  Users,
} from '@lucide/vue';
import { defineAsyncComponent, type Component } from 'vue';
import { EXPLORE_VIEWS, RESULT_VIEWS, SETUP_VIEWS, type ViewName } from '../stores/navigation.ts';

interface View {
  title: string;
  icon: Component;
  component: Component;
}

const modules = import.meta.glob<Component>(['../views/*/*{View,Wizard}.vue', '../views/backups/BackupsDialog.vue']);
export const lazy = (path: string): Component =>
  defineAsyncComponent(modules[`../views/${path}.vue`] ?? (async () => () => null));

function view(title: string, icon: Component, path: string): View {
  return { title, icon, component: lazy(path) };
}

/** Each view's code loads when it is first opened. */
export const VIEWS: Record<ViewName, View> = {
  library: view('Scenarios', Library, 'library/LibraryView'),
  market: view('Market', ChartLine, 'market/MarketView'),
  accounts: view('Accounts', Users, 'accounts/AccountsView'),
  firm: view('Firm', Building2, 'firm/FirmView'),
  overview: view('Overview', LayoutDashboard, 'overview/OverviewView'),
  together: view('Why together', Handshake, 'together/TogetherView'),
  selection: view('Selection', Crosshair, 'selection/SelectionView'),
  allocations: view('Allocations', Grid3x3, 'allocations/AllocationsView'),
  trades: view('Trades', ArrowLeftRight, 'trades/TradesView'),
  reports: view('Reports', FileText, 'reports/ReportsView'),
  convergence: view('Convergence', Activity, 'convergence/ConvergenceView'),
  'what-if': view('What if', FlaskConical, 'what-if/WhatIfView'),
  compare: view('Compare', GitCompareArrows, 'compare/CompareView'),
  history: view('History', History, 'history/HistoryView'),
};

export const VIEW_GROUPS = [
  { title: 'Set up', views: SETUP_VIEWS },
  { title: 'Results', views: RESULT_VIEWS },
  { title: 'Explore', views: EXPLORE_VIEWS },
];

export function isViewName(name: unknown): name is ViewName {
  return typeof name === 'string' && Object.hasOwn(VIEWS, name);
}
