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

function view(title: string, icon: Component, load: () => Promise<Component>): View {
  return { title, icon, component: defineAsyncComponent(load) };
}

/** Each view's code loads when it is first opened. */
export const VIEWS: Record<ViewName, View> = {
  library: view('Scenarios', Library, () => import('../views/library/LibraryView.vue')),
  market: view('Market', ChartLine, () => import('../views/market/MarketView.vue')),
  accounts: view('Accounts', Users, () => import('../views/accounts/AccountsView.vue')),
  firm: view('Firm', Building2, () => import('../views/firm/FirmView.vue')),
  overview: view('Overview', LayoutDashboard, () => import('../views/overview/OverviewView.vue')),
  together: view('Why together', Handshake, () => import('../views/together/TogetherView.vue')),
  selection: view('Selection', Crosshair, () => import('../views/selection/SelectionView.vue')),
  allocations: view('Allocations', Grid3x3, () => import('../views/allocations/AllocationsView.vue')),
  trades: view('Trades', ArrowLeftRight, () => import('../views/trades/TradesView.vue')),
  reports: view('Reports', FileText, () => import('../views/reports/ReportsView.vue')),
  convergence: view('Convergence', Activity, () => import('../views/convergence/ConvergenceView.vue')),
  'what-if': view('What if', FlaskConical, () => import('../views/what-if/WhatIfView.vue')),
  compare: view('Compare', GitCompareArrows, () => import('../views/compare/CompareView.vue')),
  history: view('History', History, () => import('../views/history/HistoryView.vue')),
};

export const VIEW_GROUPS = [
  { title: 'Set up', views: SETUP_VIEWS },
  { title: 'Results', views: RESULT_VIEWS },
  { title: 'Explore', views: EXPLORE_VIEWS },
];

export function isViewName(name: unknown): name is ViewName {
  return typeof name === 'string' && Object.hasOwn(VIEWS, name);
}
