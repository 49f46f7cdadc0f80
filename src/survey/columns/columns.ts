// Every column that a site log can have: its headings and units, and how it is read, written and merged.
// Headings are in English, German, French, Spanish, Italian and Dutch.
import { FREQUENCY } from '../../common/spelling/frequency';
import { LEVEL_OR_FIELD_UNITS, parseLevelOrField } from '../../common/spelling/level';
import * as measures from '../../common/spelling/measures';
import { parseNumber } from '../../common/spelling/number';
import { parseLatitudeDeg, parseLongitudeDeg, parsePosition } from '../../common/spelling/position';
import { parseQuantity } from '../../common/spelling/quantity';
import { formatSegments, parseSegments, parseWord, unescapeText, yesOrNo } from './spellings';
import type { Level, Place, SiteNull } from '../model';
import { type CellOptions, choicesOf, column, type ColumnDefinition, keptIn, type LoggedSite } from './column';
import * as values from './values';

const OF_SITE = '(?:site|rx|gps)?';
const MEASURED = '(?:measured|received|rx|signal|carrier|peak|max|meter|input|empfangs)*';
const FROM_TX = '(?:from(?:tx|transmitter|station|antenna))?';
const IN_DEGREES = '(?:wgs84|decimal|dec|degrees?|degres|deg|grad(?:en|os|i)?|dd|ddm|dms|dm)*d?';
const LAT = '(?:lat|latitude|latitud|latitudine|breite|breitengrad|breedte|breedtegraad)';
const LON = '(?:lon|long|lng|longitude|longitud|longitudine|lange|laenge|langengrad|lengte|lengtegraad)';
const MINUTES = 'min(?:s|ute[ns]?|utos?|uti)?';
const SECONDS = 'se[ckg](?:s|onds?|unden?|onde[ns]?|undos?|ondi)?';
const OF_COORDINATE = `(?:${MINUTES}|${SECONDS}|ref|hemisphere|dir)`;
const OF_TX = '(?:tx|transmitter|transmit|xmtr|pa|sender?|zend(?:er)?)';

const FIELD_UNITS = ['µV/m', 'mV/m', 'dBµV/m', 'dBµA/m'];
const SIGNAL_UNITS = ['dBm', 'dBµV', 'dBu', 'µV', 'mV', ...FIELD_UNITS];

const ofSite = (site: LoggedSite): LoggedSite => site;
const ofReading = (site: LoggedSite): LoggedSite | null => site.level && site;
const ofLevel = ({ level }: LoggedSite): LoggedSite['level'] => level;
const ofDbm = ({ level }: LoggedSite): Extract<Level, { kind: 'dbm' }> | null => (level?.kind === 'dbm' ? level : null);
const ofNull = ({ nullDepth }: LoggedSite): SiteNull | null => nullDepth;
const ofPosition = ({ place }: LoggedSite): Extract<Place, { kind: 'position' }> | null =>
  place?.kind === 'position' ? place : null;

const SIGNAL = { decisive: true, numeric: true, units: LEVEL_OR_FIELD_UNITS, read: parseLevelOrField };
const KILOHERTZ = { decisive: true, numeric: true, units: FREQUENCY.units, read: values.parseFrequency };
const DECIBELS = { names: [], numeric: true, read: measures.parseDb };
const NOT_NEGATIVE = {
  numeric: true,
  read: (text: string, { decimalMark }: CellOptions) => parseNumber(text, { min: 0, decimalMark }),
};

/**
 * In the order of a survey's own CSV, which is also the order in which they are stored. The columns of the level and
 * of the place have no `store`: a row may have several, and the importer chooses among them.
 */
const DEFINITIONS = {
  time: column({
    label: 'Date or time',
    names: [
      '(?:date|datum|fecha|data)?(?:and)?(?:local)?(?:time|zeit|uhrzeit|heure|hora|ora|tijd)(?:stamp|local)?|when',
    ],
    parts: 'date|datum|fecha|timezone|tz',
    joined: true,
    read: values.parseMoment,
    store: (site, value) => void (site.time = value()),
    exportAs: 'time',
    write: ({ time }) => time?.replace('.000Z', 'Z'),
    mark: ({ time }) => (time ? String(Math.round(Date.parse(time) / 1000)) : ''),
  }),
  lat: column({
    label: 'Latitude',
    names: [`${OF_SITE}${LAT}${IN_DEGREES}`],
    parts: `${LAT}${OF_COORDINATE}|ns`,
    joined: true,
    decisive: true,
    units: { N: 1, S: 1, north: 1, south: 1 },
    read: parseLatitudeDeg,
    exportAs: 'lat',
    write: (site) => ofPosition(site)?.latDeg,
  }),
  lon: column({
    label: 'Longitude',
    names: [`${OF_SITE}${LON}${IN_DEGREES}`],
    parts: `${LON}${OF_COORDINATE}|ew`,
    joined: true,
    decisive: true,
    units: { E: 1, W: 1, east: 1, west: 1 },
    read: parseLongitudeDeg,
    exportAs: 'lon',
    write: (site) => ofPosition(site)?.lonDeg,
  }),
  position: column({
    label: 'Position or locator',
    names: [
      `${OF_SITE}(?:position|pos|coordinates?|coords?|koordinaten|coordonnees|coordenadas|coordinaten|posicion|posizione|positie|lat(?:itude)?lo?ng?(?:itude)?|gps)${IN_DEGREES}`,
      'wkt(?:geom)?|(?:the)?geom(?:etry)?',
      '(?:qth|maidenhead|qra)?(?:locator|grid|gridsquare)|maidenhead',
    ],
    decisive: true,
    read: parsePosition,
    mark: values.placeMark,
  }),
  level: column({
    label: 'Level',
    names: [
      `${MEASURED}(?:level|lvl|reading|signal|sig|strength|voltage|rssi|peak|pegel|messwert|niveau|nivel|livello)+\\d?`,
      'max(?:imum)?|ablesung|anzeige|lecture|lectura|lettura|aflezing|meetwaarde',
    ],
    ...SIGNAL,
    loneUnits: /^(dBm|dBµV|dBu|µV|mV)/,
    unitQuestion: { key: 'levelUnit', choices: choicesOf(SIGNAL_UNITS) },
    exportAs: 'dbm',
    write: ({ level }) => (level?.kind === 'dbm' ? level.dbm : level?.kind === 'none' ? 'none' : null),
    mark: values.levelMark,
  }),
  null: column({
    label: 'Null depth',
    names: [
      '(?:loop|measured)?null?(?:depth|tiefe|diepte)?\\d?|depthofnull|(?:profondeurdu|profundidaddel?|profonditadel)?null?o?',
      'null(?:level|reading)|depth',
    ],
    decisive: true,
    numeric: true,
    units: { ...measures.DECIBELS.units, ...LEVEL_OR_FIELD_UNITS },
    unitQuestion: {
      key: 'nullUnit',
      choices: [
        { value: 'dB', label: 'the fall from the peak, in dB' },
        ...SIGNAL_UNITS.map((unit) => ({ value: unit, label: `the level in the null, in ${unit}` })),
      ],
    },
    read: values.parseNull,
    store(site, value) {
      const logged = value();
      site.nullDepth = logged && values.depthOf(logged, values.signalOf(site));
    },
    exportAs: 'null_db',
    write: ({ nullDepth }) => (nullDepth?.atLeast ? `>${nullDepth.depthDb}` : nullDepth?.depthDb),
    mark: ({ nullDepth }) => nullDepth?.depthDb.toFixed(1) ?? '',
  }),
  temperature: column({
    label: 'Temperature',
    names: ['(?:air|outside|ambient)?(?:temp|temperature?|temperatura|temperatuur)'],
    numeric: true,
    units: measures.TEMPERATURE.units,
    loneUnits: /°/,
    unitQuestion: { key: 'temperatureUnit', choices: choicesOf(['°C', '°F']), likely: '°C' },
    read: measures.parseTemperatureC,
    ...keptIn(ofSite, 'temperatureC'),
    exportAs: 'temp_c',
    mark: ({ temperatureC }) => temperatureC?.toFixed(1) ?? '',
  }),
  description: column({
    label: 'Description',
    names: [
      '(?:site|location)?(?:description|desc|beschreibung|descripcion|descrizione|omschrijving)',
      '(?:site|location|place|waypoint|point)(?:name)?|name|label|qth|wpt|ort|standort|messort|messpunkt|lieu|nom|lugar|sitio|nombre|luogo|sito|nome|locatie|plaats|naam',
      'notes?|comments?|remarks?|annotation|bemerkung(?:en)?|notiz(?:en)?|kommentar|remarques?|notas?|opmerking(?:en)?',
      '(?:site|point|waypoint)(?:id|no|number)',
    ],
    joined: true,
    read: unescapeText,
    ...keptIn(ofSite, 'description'),
    exportAs: 'description',
    mark: ({ description }) => values.nameKey(description),
  }),
  distance: column({
    label: 'Distance',
    names: [
      `(?:distance|dist|range|entfernung|abstand|distanz|afstand|distancia|distanza|qrb)${FROM_TX}(?:totx)?`,
      'd',
    ],
    decisive: true,
    numeric: true,
    units: measures.DISTANCE.units,
    loneUnits: /^(km|mi)$/,
    unitQuestion: { key: 'distanceUnit', choices: choicesOf(['km', 'mi', 'm']) },
    read: (text, options) => measures.parseDistanceKm(text, { ...options, min: 0 }),
    exportAs: 'distance_km',
    write: ({ place }) => (place?.kind === 'range' ? place.distanceKm : null),
  }),
  bearing: column({
    label: 'Bearing',
    names: [
      `(?:true)?(?:bearing|brg|azimuth?|az|peilung|richtung|qtf)${FROM_TX}`,
      'relevement|acimut|rumbo|peiling|richting',
    ],
    decisive: true,
    numeric: true,
    units: measures.BEARING.units,
    read: measures.parseBearingDeg,
    exportAs: 'bearing_deg',
    write: ({ place }) => (place?.kind === 'range' ? place.bearingDeg : null),
  }),
  field: column({
    label: 'Field strength',
    names: [
      `${MEASURED}(?:(?:[eh]|electric|magnetic)?(?:field(?:strength)?|feld(?:sta?e?rke)?)|fs|e|(?:intensitedu|intensidadde|intensitadi)?(?:champ|campo)|veld(?:sterkte)?)\\d?`,
    ],
    ...SIGNAL,
    loneUnits: /\/m$/,
    symbol: 'h',
    unitQuestion: { key: 'levelUnit', choices: choicesOf(FIELD_UNITS) },
    exportAs: 'field_uvm',
    write: ({ level }) => (level?.kind === 'field' ? level.fieldUvPerM : null),
  }),
  antennaFactor: column({
    label: 'Antenna factor',
    names: ['ant(?:enna|ennen?)?fa[ck]tor|af|kfaktor|facteurdantenne|factordeantena|fattored?i?antenna'],
    decisive: true,
    numeric: true,
    units: measures.ANTENNA_FACTOR.units,
    unitQuestion: {
      key: 'antennaFactorUnit',
      choices: [
        { value: '1/m', label: 'per metre' },
        { value: 'dB/m', label: 'dB/m' },
      ],
      likely: '1/m',
    },
    read: measures.parseAntennaFactorPerM,
    ...keptIn(ofDbm, 'antennaFactorPerM'),
    exportAs: 'antenna_factor_per_m',
  }),
  // An attenuator is written with either sign, and always takes away.
  attenuation: column({ label: 'Attenuation, dB to add', ...DECIBELS, store: values.changeLevel(Math.abs) }),
  correction: column({ label: 'Correction, dB to add', ...DECIBELS, store: values.changeLevel((db) => db) }),
  gain: column({ label: 'Gain, dB to take off', ...DECIBELS, store: values.changeLevel((db) => -db) }),
  simulated: column({
    label: 'Simulated',
    names: ['simulated'],
    read: (text) => /^[yt1]/.test(parseWord(text, ['yes', 'no', 'true', 'false', '1', '0'])),
    ...keptIn(ofLevel, 'simulated', yesOrNo),
    exportAs: 'simulated',
  }),
  flags: column({
    label: 'Flags',
    names: ['flags'],
    read: (text) =>
      unescapeText(text)
        .toLowerCase()
        .split(/[\s,;]+/),
    ...keptIn(ofLevel, 'flags', (flags) => flags.join(' ')),
    exportAs: 'flags',
  }),
  overrule: column({
    label: 'Overrule',
    names: ['overrule'],
    read: (text) => parseWord(text, ['use', 'leave-out']),
    ...keptIn(ofSite, 'overrule'),
    exportAs: 'overrule',
  }),
  nullUnclear: column({
    label: 'Why the null is unclear',
    names: ['nullunclear'],
    read: unescapeText,
    ...keptIn(ofNull, 'unclear', (reason) => reason || 'Unclear.'),
    exportAs: 'null_unclear',
  }),
  segments: column({
    label: 'Mixed path',
    names: ['mixedpath'],
    read: parseSegments,
    ...keptIn(ofSite, 'segments', formatSegments),
    exportAs: 'mixed_path',
  }),
  frequency: column({
    label: 'Frequency',
    names: ['freq|frequency|frequenz|frequence|frecuencia|frequenza|frequentie|qrg'],
    ...KILOHERTZ,
    loneUnits: /Hz/,
    ...keptIn(ofLevel, 'frequencyHz'),
    exportAs: 'frequency_hz',
  }),
  uncertainty: column({
    label: 'Uncertainty',
    names: ['uncertainty95db'],
    ...NOT_NEGATIVE,
    ...keptIn(ofLevel, 'uncertaintyDb'),
    exportAs: 'uncertainty_95_db',
  }),
  calibrationUncertainty: column({
    label: 'Calibration uncertainty',
    names: ['calibrationuncertaintydb'],
    ...NOT_NEGATIVE,
    ...keptIn(ofLevel, 'calibrationUncertaintyDb'),
    exportAs: 'calibration_uncertainty_db',
  }),
  accuracy: column({
    label: 'GPS accuracy',
    names: ['(?:gps|position)accuracy|accuracy'],
    numeric: true,
    units: measures.LENGTH.units,
    read: (text, options) => parseQuantity(text.replace('±', ''), measures.LENGTH, { ...options, min: 0 }),
    store(site, value) {
      const position = ofPosition(site);
      // A good fix that was written down as a locator is coarse.
      if (position) position.accuracyM ??= value();
    },
    exportAs: 'accuracy_m',
    write: (site) => ofPosition(site)?.accuracyM,
  }),
  fixAge: column({
    label: 'Age of the fix',
    names: ['fixages'],
    ...NOT_NEGATIVE,
    ...keptIn(ofPosition, 'fixAgeS'),
    exportAs: 'fix_age_s',
  }),
  txPower: column({
    label: 'Transmitter power',
    names: [
      `${OF_TX}(?:output|out)?(?:power|pwr|leistung|vermogen)|(?:power|pwr|puissance|potencia|potenza)(?:tx|demission|emetteur|detransmision|ditrasmissione)|ptx`,
    ],
    decisive: true,
    numeric: true,
    units: measures.POWER.units,
    read: measures.parsePowerW,
    ...keptIn(ofReading, 'txPowerW'),
    exportAs: 'tx_power_w',
    mark: ({ txPowerW }) => txPowerW?.toPrecision(3) ?? '',
  }),
  txFrequency: column({
    label: 'Transmitter frequency',
    names: [`${OF_TX}(?:freq|frequency|frequenz|frequentie|qrg)|(?:frequence|frecuencia|frequenza)tx`],
    ...KILOHERTZ,
    ...keptIn(ofReading, 'frequencyHz'),
    exportAs: 'tx_frequency_hz',
    mark: ({ frequencyHz }) => frequencyHz?.toFixed(0) ?? '',
  }),
};

/** What a column of a site log can be read as. */
export type Role = keyof typeof DEFINITIONS;
export type ValueOf<Of extends Role> = ReturnType<(typeof DEFINITIONS)[Of]['read']>;

export const COLUMNS: Record<Role, ColumnDefinition> = DEFINITIONS;
export const ROLES = Object.keys(COLUMNS) as Role[];
