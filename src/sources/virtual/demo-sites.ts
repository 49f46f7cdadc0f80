import { DEFAULT_SCENE, type Scene } from './scene';

/** The station of Andrews (2006): a transmitting loop along 70°, over poor ground. */
export const DEMO_TRANSMITTER = {
  frequencyHz: DEFAULT_SCENE.frequencyHz,
  erpW: 0.7537,
  loopAxisDeg: 70,
  conductivityMsPerM: 1,
};

export const DEMO_SITE_IDS = ['clean', 'hilltop', 'meadow', 'fence', 'power-lines', 'too-close', 'weak'] as const;
export type DemoSiteId = (typeof DEMO_SITE_IDS)[number];

export interface DemoSite {
  id: DemoSiteId;
  name: string;
  /** What the site teaches. */
  lesson: string;
  distanceKm: number;
  /** The true bearing from the transmitter to the site. */
  bearingDeg: number;
  /** What changes on going there. The loop's heading does not. */
  scene: Pick<Scene, 'fieldUvPerM' | 'bearingDeg' | 'nullDepthDb' | 'noiseUvPerM'>;
}

export const DEMO_SITES: Readonly<Record<DemoSiteId, DemoSite>> = {
  clean: {
    id: 'clean',
    name: 'Open field',
    lesson: 'Nothing nearby re-radiates. The null is deep, so the level can be trusted.',
    distanceKm: 6.57,
    bearingDeg: 69.6,
    scene: { fieldUvPerM: 899.09, bearingDeg: 249.6, nullDepthDb: 28, noiseUvPerM: 1 },
  },
  hilltop: {
    id: 'hilltop',
    name: 'Hilltop',
    lesson: 'Nearer, and on the other side of the station. The field is stronger, and the ERP is the same.',
    distanceKm: 4.1,
    bearingDeg: 255,
    scene: { fieldUvPerM: 1452.2, bearingDeg: 75, nullDepthDb: 31, noiseUvPerM: 1 },
  },
  meadow: {
    id: 'meadow',
    name: 'Meadow',
    lesson: 'A third clean site that agrees with the others. A real survey has five to ten.',
    distanceKm: 8.4,
    bearingDeg: 58,
    scene: { fieldUvPerM: 681.94, bearingDeg: 238, nullDepthDb: 25, noiseUvPerM: 1 },
  },
  fence: {
    id: 'fence',
    name: 'By a wire fence',
    lesson: 'The fence partly fills the null, and the level is a little off. Walk away from it and try again.',
    distanceKm: 9.2,
    bearingDeg: 250,
    scene: { fieldUvPerM: 552.3, bearingDeg: 70, nullDepthDb: 15, noiseUvPerM: 1 },
  },
  'power-lines': {
    id: 'power-lines',
    name: 'Under power lines',
    lesson: 'The lines re-radiate the signal. The level looks fine but is far too high: only the shallow null tells.',
    distanceKm: 4.8,
    bearingDeg: 70,
    scene: { fieldUvPerM: 2083.4, bearingDeg: 250, nullDepthDb: 6, noiseUvPerM: 3 },
  },
  'too-close': {
    id: 'too-close',
    name: 'Too close',
    lesson:
      'The null is deep, but the near field adds to the level and the ERP comes out high. Go out to 3 km or more.',
    distanceKm: 0.3,
    bearingDeg: 70,
    scene: { fieldUvPerM: 24_364, bearingDeg: 250, nullDepthDb: 30, noiseUvPerM: 1 },
  },
  weak: {
    id: 'weak',
    name: 'Far and weak',
    lesson: 'The signal sinks into the noise before the null is reached, so the site cannot be judged. Come closer.',
    distanceKm: 120,
    bearingDeg: 70,
    scene: { fieldUvPerM: 29.21, bearingDeg: 250, nullDepthDb: 28, noiseUvPerM: 1 },
  },
};
