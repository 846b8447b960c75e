export const whatIfMethods = {};
