/** Something to be said of a figure. */
export interface Remark {
  /** The figure may be wrong. */
  spoils: boolean;
  label: string;
  advice: string;
}
