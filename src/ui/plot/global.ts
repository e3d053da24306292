// Some of Plotly's dependencies expect Node's name for the global object.
Object.assign(globalThis, { global: globalThis });
