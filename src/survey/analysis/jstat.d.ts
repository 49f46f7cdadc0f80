// jStat ships no types. This is all of it that is used.
declare module 'jstat' {
  const jStat: { normal: { cdf(value: number, mean: number, standardDeviation: number): number } };
  export default jStat;
}
