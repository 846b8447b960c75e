export const systemMethods = {};
