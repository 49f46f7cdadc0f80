export { doubleTwiddles, fourier } from './fft';
export { filterBytes, filterFloats, mix } from './fir';
