// The library. Whatever is exported here is promised for good; docs/library.md describes it.

export { InputError } from './common/errors';

export { openDongle, type UsbDevice } from './library/dongle';
export { openRecording } from './library/recording';
export { measure, type Measurement, type MeasureOptions, measureSamples, type SampleOptions } from './library/measure';
export { measureNull, type NullMeasurement } from './library/null';
export type { NullFlag, NullResult, NullVerdict } from './common/null-result';
export type { Reading, ReadingFlag } from './common/reading';
export type { SignalPath } from './common/signal-path';
export type { RecordingOverrides } from './sources/recording/contents';
export type { Recording } from './sources/recording/open';
export type { DongleOptions } from './sources/rtlsdr/settings';
export type { SampleSource } from './sources/source';

export { knownAntenna } from './calibration/antenna';
export { applyCalibration } from './calibration/apply';
export { calibrate } from './calibration/calibrate';
export type { Profile, Reference } from './calibration/profile';
export { parseProfile } from './calibration/profile-file';

export { type AntennaEstimate, type AntennaInput, estimateFromAntenna } from './propagation/antenna';
export { type ErpEstimate, type ErpInput, estimateErp, predictFieldUvPerM } from './propagation/erp';
export type { Ground } from './propagation/ground';
export { type GroundPath, groundWaveDb } from './propagation/ground-wave';

export { readSiteLog, type SiteLogOptions } from './library/survey';
export { analyseSurvey, type SurveyAnalysis } from './survey/analysis/analyse';
export { applyCoastline } from './survey/coast';
export { newSite, newStation, newSurvey } from './survey/create';
export type { Site, Station, Survey } from './survey/model';
export { surveyReport } from './survey/report/report';
