declare module 'magvar' {
  /** The declination today, in degrees east, by the World Magnetic Model. */
  export function magvar(latitudeDeg: number, longitudeDeg: number): number;
}
