import './global.ts';

export { default } from 'plotly.js/lib/core';
