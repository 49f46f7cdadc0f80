export { applyWindow, doubleTwiddles, fourier, toPowers } from './fft';
export { filterBytes, filterFloats, mix } from './fir';
