// Sets a file's sites against a survey's, so that importing twice doubles nothing and a revisit is a new reading.
import { group } from 'd3-array';
import { rangeBetween } from '../../propagation/geodesy';
import { COLUMNS, type Role, ROLES } from '../columns/columns';
import { newSite } from '../create';
import { asTypedLevel } from '../level';
import type { Site, Survey } from '../model';
import { positionOfPlace } from '../site-position';
import { locatorOf, placeAt, withPlaces } from './locate';
import type { LogPreview } from './log';
import type { MapPreview, Preview } from './open';

/** `site` is as the survey would then hold it, and `old` the one that it holds now. */
export type Change =
  | { status: 'new'; site: Site }
  | { status: 'known'; site: Site }
  /** A planned site gets its reading, or a reading what it lacked. */
  | { status: 'completes'; site: Site; old: Site; how?: string }
  /** The same visit, with another value. */
  | { status: 'differs'; site: Site; old: Site };

/** What to do with a site that differs from the survey's. */
export type Resolution = 'keep' | 'replace' | 'add';

/** A site's facts as text that is equal where they are, and empty where they are not known. */
type Marks = Record<Role, string> & { site: Site };

/** Coordinates that were rounded or converted on their way differ by less. */
const SAME_PLACE_KM = 0.015;

const MARKED = ROLES.filter((role) => COLUMNS[role].mark);

function marksOf(site: Site, survey: Survey): Marks {
  const logged = { ...site, level: site.level && asTypedLevel(site.level, survey) };
  return { ...Object.fromEntries(MARKED.map((role) => [role, COLUMNS[role].mark?.(logged, survey)])), site } as Marks;
}

interface Rule {
  /** These must be known and equal; those in `alike` equal even if unknown. */
  same: Role[];
  alike?: Role[];
  old?: (marks: Marks) => boolean;
  added?: (marks: Marks) => boolean;
}

const untimed = ({ time }: Marks): boolean => !time;
const planned = ({ level }: Marks): boolean => !level;

/** When a site in the file is one in the survey, surest first. Each of the survey's answers for one only. */
const RULES: Rule[] = [
  { same: [], alike: ['time', 'level', 'position', 'description'] },
  { same: ['level', 'position'], alike: ['time'] },
  { same: ['level', 'description'], alike: ['time'] },
  { same: ['level', 'time'], added: ({ position }) => !position },
  { same: ['level', 'time'], old: ({ position }) => !position },
  { same: ['level', 'description'], added: untimed },
  { same: ['level', 'description'], old: untimed },
  { same: ['time', 'position'] },
  { same: ['time', 'description'] },
  { same: ['position'], old: planned },
  { same: ['description'], old: planned, added: (marks) => !planned(marks) && marks.position !== '' },
  { same: ['position'], added: planned },
];

function pairUp(olds: Marks[], addeds: Marks[]): Map<Marks, Marks> {
  const pairs = new Map<Marks, Marks>();
  const taken = new Set<Marks>();
  for (const { same, alike = [], old = () => true, added = () => true } of RULES) {
    const keyOf = (marks: Marks): string => [...same, ...alike].map((fact) => marks[fact]).join('\n');
    const free = olds.filter((marks) => !taken.has(marks) && old(marks) && same.every((fact) => marks[fact]));
    const waiting = group(free.toReversed(), keyOf);
    for (const marks of waiting.size > 0 ? addeds : []) {
      const match = !pairs.has(marks) && added(marks) && waiting.get(keyOf(marks))?.pop();
      if (!match) continue;
      pairs.set(marks, match);
      taken.add(match);
    }
  }
  return pairs;
}

function placesDiffer(old: Marks, added: Marks, { station }: Survey): boolean {
  if (!old.position || !added.position || old.position === added.position) return false;
  const [a, b] = [old, added].map(({ site }) => positionOfPlace(site.place, station));
  return a && b ? rangeBetween(a, b).distanceKm > SAME_PLACE_KM : !a && !b;
}

/** The first site, with what it lacks taken from the second. */
function filledFrom(site: Site, other: Site): Site {
  const known = Object.entries(site).filter(
    ([, value]) => value !== null && value !== undefined && Object(value).length !== 0,
  );
  return { ...site, ...other, ...Object.fromEntries(known) };
}

function compare(old: Marks, added: Marks, survey: Survey): Change {
  const { id } = old.site;
  if (planned(old) && !planned(added)) {
    return { status: 'completes', site: { ...filledFrom(added.site, old.site), id }, old: old.site };
  }
  // With no time to go by, another name may well be another site.
  const facts = MARKED.filter((role) =>
    role === 'description' ? !old.time && !planned(added) : role !== 'time' && role !== 'position',
  );
  if (facts.some((fact) => old[fact] && added[fact] && old[fact] !== added[fact]) || placesDiffer(old, added, survey)) {
    // A level that is the same stays as the meter gave it, with its calibration.
    const level = old.level === added.level ? old.site.level : added.site.level;
    return { status: 'differs', site: filledFrom({ ...added.site, level }, old.site), old: old.site };
  }
  const gains = MARKED.some((role) => role !== 'description' && added[role] && !old[role]);
  return gains && !planned(added)
    ? { status: 'completes', site: filledFrom(old.site, added.site), old: old.site }
    : { status: 'known', site: old.site };
}

/** A reading with no place of its own takes that of the planned site with its name. */
function withPlannedPlaces(sites: Site[], survey: Survey): Site[] {
  const waypoints = survey.sites.flatMap(({ level, place, description: name }) =>
    !level && place?.kind === 'position' ? [{ ...place, name, time: null }] : [],
  );
  return withPlaces(sites, locatorOf({ waypoints, track: [] })(sites));
}

/** One change for each site, in their order. */
function planSites(survey: Survey, sites: Site[]): Change[] {
  const [olds, addeds] = [survey.sites, withPlannedPlaces(sites, survey)].map((list) =>
    list.map((site) => marksOf(site, survey)),
  );
  const pairs = pairUp(olds, addeds);
  return addeds.map((added) => {
    const old = pairs.get(added);
    return old ? compare(old, added, survey) : { status: 'new', site: added.site };
  });
}

/** Readings with no place get one where they can; the waypoints left over become planned sites. */
function planMap(survey: Survey, preview: MapPreview): Change[] {
  if (preview.aheadMs === null) return [];
  const located = locatorOf(preview)(survey.sites, preview.aheadMs);
  const used = new Set(located.map(({ point }) => point));
  const spare = preview.waypoints.filter((point) => !used.has(point));
  return [
    ...located.map(({ site, point, how }): Change => ({
      status: 'completes',
      site: { ...site, place: placeAt(point) },
      old: site,
      how,
    })),
    ...planSites(
      survey,
      spare.map((point) => newSite({ description: point.name, place: placeAt(point) })),
    ),
  ];
}

/** A level keeps the antenna factor that its file gives for all, where the survey has another. */
function planLog(survey: Survey, { sites, settings: { antennaFactorPerM } }: LogPreview): Change[] {
  if (!antennaFactorPerM || antennaFactorPerM === survey.antennaFactorPerM) return planSites(survey, sites);
  const withFactor = ({ level, ...site }: Site): Site => ({
    ...site,
    level: level?.kind === 'dbm' && !level.antennaFactorPerM ? { ...level, antennaFactorPerM } : level,
  });
  return planSites(survey, sites.map(withFactor));
}

/** What a file would do to the survey. */
export const planImport = (survey: Survey, preview: Preview): Change[] =>
  preview.kind === 'log' ? planLog(survey, preview) : planMap(survey, preview);

/** The survey's sites after the changes. Those untouched stay the same objects, and new ones go last. */
export function applyChanges(sites: Site[], changes: Change[], resolution: Resolution = 'keep'): Site[] {
  const replaced = new Map<string, Site>();
  const added: Site[] = [];
  for (const change of changes) {
    const action = change.status === 'differs' ? resolution : change.status;
    if (action === 'new' || action === 'add') added.push(change.site);
    else if ('old' in change && action !== 'keep') replaced.set(change.old.id, { ...change.site, id: change.old.id });
  }
  return [...sites.map((site) => replaced.get(site.id) ?? site), ...added];
}
