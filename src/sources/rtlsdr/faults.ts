import { InputError, messageOf } from '../../common/errors';
import { unlessHung } from '../timeout';

export type System = 'linux' | 'windows' | 'macos' | 'android' | 'ios' | 'other';

export function systemOf(userAgent: string): System {
  if (/Android/.test(userAgent)) return 'android';
  if (/iPhone|iPad/.test(userAgent)) return 'ios';
  if (/Windows/.test(userAgent)) return 'windows';
  if (/Macintosh/.test(userAgent)) return 'macos';
  return /Linux/.test(userAgent) ? 'linux' : 'other';
}

const currentSystem = (): System => systemOf(typeof navigator === 'undefined' ? '' : navigator.userAgent);

interface FaultText {
  problem: string;
  mend: string;
  /** Takes the place of `mend` on these systems. */
  on?: Partial<Record<System, string>>;
}

const CLOSE_OTHERS = 'Close any other SDR program, and any other tab of this app';
const ZADIG = 'install the WinUSB driver for "Bulk-In, Interface (Interface 0)" with Zadig, then replug the dongle';
/** A stick with no serial number, and any stick on Android, comes back as a stranger that must be chosen again. */
const REPLUG = 'Plug it in again. If the meter does not resume by itself, connect again and pick it from the list';

const FAULTS = {
  unplugged: {
    problem: 'The dongle was unplugged, or lost its power.',
    mend: `${REPLUG}. If it was not touched, try another cable or port.`,
    on: { android: `${REPLUG}. If it was not touched, try another OTG cable, or a powered hub.` },
  },
  stalled: {
    problem: 'The dongle has stopped sending samples.',
    mend: 'Unplug it and plug it in again. If this keeps happening, use a shorter cable, no hub, and 1.024 MS/s.',
    on: {
      android: 'Unplug it and plug it in again. If this keeps happening, turn off battery saving or use a powered hub.',
    },
  },
  busy: {
    problem: 'The dongle is busy: something else is using it.',
    mend: `${CLOSE_OTHERS}, then connect again.`,
    on: {
      linux: `${CLOSE_OTHERS}. If there is none, the TV driver has it, and has turned a V4's bias tee on: take the loop off. Put "blacklist dvb_usb_rtl28xxu" in /etc/modprobe.d/rtl-sdr.conf, unplug the dongle, run "sudo modprobe -r dvb_usb_rtl28xxu", and plug it in again.`,
      windows: `${CLOSE_OTHERS}. If there is none, the TV driver has it: ${ZADIG}.`,
      android:
        'Close any SDR or RTL driver app, and any other tab of this app. Then replug the dongle and connect again.',
    },
  },
  'no-driver': {
    problem: 'The system did not hand the dongle over. It probably has no driver for it.',
    mend: `On Windows, ${ZADIG}. Elsewhere, replug it.`,
  },
  forbidden: {
    problem: 'The system denied access to the dongle.',
    mend: `${CLOSE_OTHERS}. Then replug the dongle, and allow access if asked.`,
    on: {
      linux:
        'Put the line SUBSYSTEM=="usb", ATTRS{idVendor}=="0bda", ATTRS{idProduct}=="283[28]", TAG+="uaccess" in /etc/udev/rules.d/70-rtl-sdr.rules, then replug the dongle.',
      windows: `${CLOSE_OTHERS}. If there is none, ${ZADIG}.`,
      android: 'Replug the dongle, connect again, and tap OK when Android asks whether the browser may use it.',
    },
  },
  unsupported: {
    problem: "This dongle's tuner is not supported. It is probably an E4000, an FC001x, or an R828D outside a Blog V4.",
    mend: 'Use an RTL-SDR Blog V3 or V4, or any dongle with an R820T or R860 tuner.',
  },
  'wrong-front-end': {
    problem: 'A Blog V4 is chosen as the front end, but this dongle is not one.',
    mend: 'Choose the front end that you have. If it is a V4 Lite, restore the maker and product names in its EEPROM.',
  },
  agc: {
    problem: "The dongle's automatic gain control (AGC) will not go off, so no level from it can be trusted.",
    mend: 'Unplug it and plug it in again. If that does not help, try another dongle.',
  },
  unlocked: {
    problem: "The tuner's oscillator did not lock, so the dongle is not on frequency.",
    mend: "Check the upconverter's frequency in the settings. Then unplug the dongle, let it cool, and plug it in again.",
  },
  'bias-tee': {
    problem: "The dongle's bias tee will not go off, and a loop is a short circuit to it.",
    mend: 'Unplug the dongle now. Plug it in again with no antenna, and connect again.',
  },
  'no-webusb': {
    problem: 'This browser cannot use USB devices.',
    mend: 'Open this page in Chrome or Edge. The demo, recordings and surveys work here as they are.',
    on: {
      android: 'Open this page in Chrome. The demo, recordings and surveys work here as they are.',
      ios: 'No browser on an iPhone or iPad can: use an Android phone or a computer. The demo, recordings and surveys work here.',
    },
  },
  insecure: {
    problem: 'Browsers allow no USB devices on a page that came over plain http.',
    mend: 'Open the app from an https address, or from http://127.0.0.1 on the computer that serves it.',
  },
  cancelled: {
    problem: 'No dongle was chosen.',
    mend: 'Connect again and pick it from the list. If the list is empty, try another cable or port.',
    on: {
      android:
        'Connect again and pick it from the list. If the list is empty, check the OTG cable, and that OTG is on.',
      windows: 'Connect again and pick it from the list. If the list is empty, install its WinUSB driver with Zadig.',
    },
  },
  usb: {
    problem: 'A USB transfer to the dongle failed.',
    mend: 'Unplug it and plug it in again. If this keeps happening, try another cable, another port or a powered hub.',
  },
} satisfies Record<string, FaultText>;

export type DongleFaultKind = keyof typeof FAULTS;

/** Why a dongle cannot be used, and what to do on the user's system. */
export class DongleFault extends InputError {
  override readonly name = 'DongleFault';

  constructor(
    readonly kind: DongleFaultKind,
    system: System = currentSystem(),
  ) {
    const { problem, mend, on }: FaultText = FAULTS[kind];
    super(problem, on?.[system] ?? mend);
  }
}

export const unlessStalled = <T>(transfer: Promise<T>): Promise<T> =>
  unlessHung(transfer, () => new DongleFault('stalled'));

/** Browsers' and libusb's words for each fault. The driver wraps them in its own, so the first match counts. */
const SYMPTOMS: readonly (readonly [RegExp, DongleFaultKind])[] = [
  [/disconnected|NO_DEVICE/i, 'unplugged'],
  [/access denied|ERROR_ACCESS/i, 'forbidden'],
  // An earlier claim is still hanging.
  [/changes (interface|the device) state is in progress/i, 'no-driver'],
  [/claim interface|another application|ERROR_BUSY/i, 'busy'],
];

function causesOf(error: unknown): unknown[] {
  return error instanceof Error && error.cause !== undefined ? [error, ...causesOf(error.cause)] : [error];
}

/** Names whatever WebUSB or the driver threw. */
export function faultFrom(error: unknown): InputError {
  const causes = causesOf(error);
  const named = causes.find((cause) => cause instanceof InputError);
  if (named) return named;
  const words = causes.map(messageOf).join('\n');
  const fault = new DongleFault(SYMPTOMS.find(([symptom]) => symptom.test(words))?.[1] ?? 'usb');
  fault.cause = error;
  return fault;
}
