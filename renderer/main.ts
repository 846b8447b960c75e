import './styles/index.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { ApiError } from './api/client.ts';
import App from './App.vue';
import { failureMessage, toast, toastFailure } from './composables/toasts.ts';

const app = createApp(App).use(createPinia());
app.config.errorHandler = (error) => {
  console.error(error);
  if (error instanceof ApiError) toastFailure(error);
  else toast(`Equipoise met an error of its own: ${failureMessage(error)}`, { failed: true });
};
app.mount('#app');
