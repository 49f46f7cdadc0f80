// As text, so that neither the bundler nor the type checker has to parse three megabytes.
declare module 'world-atlas/land-10m.json?raw' {
  const text: string;
  export default text;
}
