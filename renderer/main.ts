import './styles/index.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { toastFailure } from './composables/toasts.ts';

const app = createApp(App).use(createPinia());
app.config.errorHandler = (error) => {
  console.error(error);
  toastFailure(error);
};
app.mount('#app');
