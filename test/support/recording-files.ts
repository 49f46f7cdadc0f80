// Recordings as other programs write them, built byte by byte and with none of the product's code.

const field = (width, write) => (value) => {
  const bytes = Buffer.alloc(width);
  write(bytes, value);
  return bytes;
};
export const u16 = field(2, (bytes, value) => bytes.writeUInt16LE(value));
export const u32 = field(4, (bytes, value) => bytes.writeUInt32LE(value));
const u64 = field(8, (bytes, value) => bytes.writeBigUInt64LE(BigInt(value)));
const i32 = field(4, (bytes, value) => bytes.writeInt32LE(value));
const f64 = field(8, (bytes, value) => bytes.writeDoubleLE(value));
export const join = (...parts) => Buffer.concat(parts.flat().map((part) => Buffer.from(part)));

/** A tone's values, interleaved: cosine and sine, or the cosine alone. A little noise dithers 8-bit samples. */
export function tone({ hz, rateHz, frames, dbfs = -12, real = false }) {
  const amplitude = 10 ** (dbfs / 20);
  let state = 1;
  const noise = () => ((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647 - 0.5) * 0.04;
  const values = [];
  for (let i = 0; i < frames; i++) {
    const phase = (2 * Math.PI * hz * i) / rateHz;
    values.push(amplitude * Math.cos(phase) + noise());
    if (!real) values.push(amplitude * Math.sin(phase) + noise());
  }
  return values;
}

export const interleave = (...channels) => channels[0].flatMap((_, i) => channels.map((channel) => channel[i]));

/** Stores values as `u8`, `i16`, `i24`, `f32_be` and so on. */
export function stored(type, values) {
  const [, kind, bits, bigEndian] = /^(.)(\d+)(_be)?/.exec(type);
  const [width, half] = [bits / 8, 2 ** (bits - 1)];
  const bytes = Buffer.alloc(values.length * width);
  const method = `write${{ i: 'Int', u: 'UInt', f: width === 4 ? 'Float' : 'Double' }[kind]}${bigEndian ? 'BE' : 'LE'}`;
  const code = { i: (x) => Math.round(x * half), u: (x) => Math.round((x + 1) * (half - 0.5)), f: (x) => x }[kind];
  values.forEach((value, i) => bytes[method](code(value), i * width, width));
  return bytes;
}

export function chunk(id, content, size = undefined) {
  const body = Buffer.from(content);
  return join(id, u32(size ?? body.length), body, Buffer.alloc(body.length % 2));
}

export function fmt(type, channels, rateHz, extra = undefined) {
  const bits = Number(type.slice(1));
  const tag = type[0] === 'f' ? 3 : 1;
  const frame = (channels * bits) / 8;
  const guid = join(u16(tag), Buffer.from('000000001000800000aa00389b71', 'hex'));
  const tail = { 18: u16(0), extensible: join(u16(22), u16(bits), u32(3), guid) }[extra] ?? '';
  const start = [u16(extra === 'extensible' ? 0xfffe : tag), u16(channels), u32(rateHz), u32(rateHz * frame)];
  return chunk('fmt ', join(start, u16(frame), u16(bits), tail));
}

export function riff(chunks, size = undefined, id = 'RIFF') {
  const body = join('WAVE', chunks);
  return join(id, u32(size ?? body.length), body);
}

export const wav = (type, channels, rateHz, values, ahead = []) =>
  riff([fmt(type, channels, rateHz), ...ahead, chunk('data', stored(type, values))]);

export function auxi(centerHz) {
  const time = [2026, 11, 0, 22, 14, 5, 9, 250].map(u16);
  return chunk('auxi', join(time, time, u32(centerHz), Buffer.alloc(128)));
}

export function tar(members) {
  const blocks = members.flatMap(([path, content, type = '0']) => {
    const body = Buffer.from(content);
    const header = Buffer.alloc(512);
    header.write(path.slice(0, 100));
    header.write(body.length.toString(8).padStart(11, '0'), 124);
    header.write(`        ${type}`, 148);
    header.write('ustar\x0000', 257);
    header.write(
      `${header
        .reduce((sum, byte) => sum + byte, 0)
        .toString(8)
        .padStart(6, '0')}\0`,
      148,
    );
    return [header, body, Buffer.alloc(-body.length & 511)];
  });
  return join(blocks, Buffer.alloc(1024));
}

export const sigmfMeta = (global, captures = []) =>
  Buffer.from(JSON.stringify({ global: { 'core:version': '1.2.0', ...global }, captures, annotations: [] }));

/** Every writer's file of one carrier. Each entry is [writer, { name: bytes }, what differs from the usual]. */
export function writersFiles({ seconds }) {
  const rateHz = 12_000;
  const frames = seconds * rateHz;
  const iq = tone({ hz: 1400, rateHz, frames });
  const audio = tone({ hz: 1400, rateHz, frames, real: true });
  const other = tone({ hz: 900, rateHz, frames, real: true });
  const data = (type, values = iq, size = undefined) => chunk('data', stored(type, values), size);
  const silence = audio.map(() => 0);

  const sdrpp = 'baseband_136100Hz_14-05-09_22-11-2026.wav';
  const xml = Buffer.from('<?xml version="1.0"?><Definition SampleRate="12000" RadioCenterFreq="136100"/>', 'utf16le');
  const kiwi = Array.from({ length: Math.ceil(frames / 512) }, (_, i) =>
    join(chunk('kiwi', Buffer.alloc(10)), data('i16', iq.slice(1024 * i, 1024 * (i + 1)))),
  );
  const kiwiFile = riff([fmt('i16', 2, rateHz), ...kiwi]);
  const comment = chunk('ICMT', 'Mode=FST4; Sub Mode=60A; Freq=0.136100; DXCall=\0');
  const wsjtx = [fmt('i16', 1, rateHz), data('i16', audio), chunk('LIST', join('INFO', comment))];
  const ds64 = chunk('ds64', join(u64(0), u64(frames * 4), u64(frames), u32(0)));
  const meta = (datatype, global = {}, captures = [{ 'core:sample_start': 0, 'core:frequency': 136_100 }]) =>
    sigmfMeta({ 'core:datatype': datatype, 'core:sample_rate': rateHz, ...global }, captures);
  const pair = (metaBytes, dataBytes) => ({ 'a.sigmf-meta': metaBytes, 'a.sigmf-data': dataBytes });
  const long = `${'folder/'.repeat(16)}a`;
  const half = stored('i16', iq.slice(0, frames));
  const low24 = (values) =>
    stored(
      'i32',
      values.map((value) => value / 256),
    );
  const conjugate = iq.map((value, i) => (i % 2 ? -value : value));
  const sdriq = (bits) => join(u32(rateHz), u64(136_100), u64(1_795_356_309_000), u32(bits), u32(0), u32(0));
  const linrad = (direction, adChannels) =>
    join(i32(-1), f64(0), f64(0.1361), [direction, 0, 1, adChannels, rateHz].map(i32), 'x');
  const arecord = (bytes) => riff([fmt('i32', 1, rateHz).fill(u16(24), 22), chunk('data', bytes)]);
  const tuners = audio.flatMap((_, n) => [iq[2 * n], iq[2 * n + 1], other[n], 0]);
  const [cut, real, noCenter] = [{ truncated: true }, { real: true }, { real: true, centerHz: 0 }];

  return [
    ['rtl_433', { 'g029_0.1361M_12k.cu8': stored('u8', iq) }],
    ['rtl_sdr as .bin', { 'x_136.1kHz_12ksps.bin': stored('u8', iq) }],
    ['rtl_433 as .complex16u', { 'x_136k1_12k.complex16u': stored('u8', iq) }],
    ['raw cs8', { 'x_136.1k_12k.cs8': stored('i8', iq) }],
    ['raw cs16, cut within a frame', { 'x_136.1k_12k.cs16': stored('i16', iq).subarray(0, -1) }, cut],
    ['raw f32', { 'x_12ksps.f32': stored('f32', audio) }, noCenter],
    ['gqrx', { 'gqrx_20261122_140509_136100_12000_fc.raw': stored('f32', iq) }],
    ...['u8', 'i16', 'f32'].map((type) => [
      `SDR# in ${type}`,
      { 'SDRSharp_20261122_140509Z_136100Hz_IQ.wav': wav(type, 2, rateHz, iq) },
    ]),
    [
      'older SDR#, in kHz',
      { 'SDRSharp_20261122_140509Z_136kHz_IQ.wav': wav('i16', 2, rateHz, iq) },
      { centerHz: 136_000, rounded: true },
    ],
    [
      'SDR# audio',
      { 'SDRSharp_20261122_140509Z_136100Hz_AF.wav': wav('i16', 2, rateHz, interleave(audio, other)) },
      real,
    ],
    ['HDSDR', { 'HDSDR_20261122_140509Z_136kHz_RF.wav': wav('i16', 2, rateHz, iq, [auxi(136_100)]) }],
    ['HDSDR audio', { 'HDSDR_20261122_140509Z_136kHz_AF.wav': wav('i16', 1, rateHz, audio, [auxi(136_100)]) }, real],
    ['SDR Console', { 'x.wav': riff([fmt('i16', 2, rateHz, 18), chunk('auxi', xml), data('i16')]) }],
    ['SDR++ in i32', { [sdrpp]: wav('i32', 2, rateHz, iq) }],
    ['SDR++, never closed', { [sdrpp]: riff([fmt('i16', 2, rateHz), data('i16', iq, 0)], 0) }, cut],
    ['a header last updated early on', { [sdrpp]: riff([fmt('i16', 2, rateHz), data('i16', iq, 400)], 436) }, cut],
    ['a header that claims 4 GB', { [sdrpp]: riff([fmt('i16', 2, rateHz), data('i16', iq, 4e9)]) }, cut],
    ['KiwiSDR', { '20261122T140509Z_136100_NAME_iq.wav': kiwiFile }],
    ['KiwiSDR, cut off', { '20261122T140509Z_136100_iq.wav': kiwiFile.subarray(0, -6) }, cut],
    ['KiwiSDR in CW', { '20261122T140509Z_136100_cwn.wav': wav('i16', 1, rateHz, audio) }, real],
    ['SDRangel .sdriq of 16 bits', { 'x.raw': join(sdriq(16), stored('i16', iq)) }],
    ['SDRangel .sdriq of 24 bits', { 'x.sdriq': join(sdriq(24), low24(iq)) }],
    ['Linrad', { 'x.raw': join(linrad(1, 2), stored('i16', iq)) }],
    ['Linrad, mirrored', { 'x.raw': join(linrad(-1, 2), stored('i16', conjugate)) }],
    ['Linrad audio', { 'x.raw': join(linrad(1, 1), stored('i16', audio)) }, real],
    ['PortaPack', { 'BBD_1.C16': stored('i16', iq), 'BBD_1.TXT': 'center_frequency=136100\r\nsample_rate=12000\r\n' }],
    ['SatDump', { '2026-11-22_14-05-09_12000SPS_136100Hz.f32': stored('f32', iq) }],
    ['Perseus', { 'x.wav': wav('i24', 2, rateHz, iq, [chunk('rcvr', join(u32(136_100), Buffer.alloc(30)))]) }],
    ['Spectrum Lab', { 'x.wav': wav('i16', 2, rateHz - 1, iq, [chunk('inf1', 'sr=12000.0 rf=136100.0\0')]) }],
    ['SDR Console with XML in bytes', { 'x.wav': wav('i16', 2, rateHz, iq, [chunk('auxi', xml.toString('utf16le'))]) }],
    ['SDRuno with two tuners', { 'x.wav': wav('i16', 4, rateHz, tuners, [auxi(136_100)]) }],
    ['arecord S24_LE', { 'x.wav': arecord(low24(audio)) }, noCenter],
    [
      'arecord S24_LE with a top byte of 0',
      { 'x.wav': arecord(low24(audio).map((byte, i) => (i % 4 < 3 ? byte : 0))) },
      noCenter,
    ],
    [
      '24 bits at the top of 4 bytes',
      { 'x.wav': arecord(stored('i32', audio).map((byte, i) => (i % 4 ? byte : 0))) },
      noCenter,
    ],
    ['audio whose name gives its rate', { 'site3_audio_12kHz.wav': wav('i16', 1, rateHz, audio) }, noCenter],
    ['audio whose name gives the carrier', { 'audio_137500Hz.wav': wav('i16', 1, rateHz, audio) }, noCenter],
    ['SDR++ audio', { 'audio_136100Hz_14-05-09_22-11-2026.wav': wav('i16', 1, rateHz, audio) }, real],
    ['WSJT-X', { '261122_1405.wav': riff(wsjtx, join(wsjtx).length + 3) }, real],
    [
      'RF64',
      {
        'x.wav': riff([ds64, fmt('i16', 2, rateHz), auxi(136_100), data('i16', iq, 2 ** 32 - 1)], 2 ** 32 - 1, 'RF64'),
      },
    ],
    ['a sound card in i24', { 'x.wav': riff([fmt('i24', 1, rateHz, 'extensible'), data('i24', audio)]) }, noCenter],
    ['a sound card in f32', { 'x.wav': riff([fmt('f32', 1, rateHz, 'extensible'), data('f32', audio)]) }, noCenter],
    ['audio in u8', { 'x.wav': wav('u8', 1, rateHz, audio, [chunk('JUNK', 'odd')]) }, noCenter],
    ['audio in f64', { 'tone_1400Hz.wav': wav('f64', 1, rateHz, audio) }, noCenter],
    ['two identical channels', { 'x.wav': wav('i16', 2, rateHz, interleave(audio, audio)) }, noCenter],
    ['a silent left channel', { 'x.wav': wav('i16', 2, rateHz, interleave(silence, audio)) }, noCenter],
    ...['u8', 'i8', 'i16_le', 'i16_be', 'u16_le', 'i32_be', 'f32_le', 'f32_be', 'f64_be'].map((type) => [
      `SigMF c${type}`,
      pair(meta(`c${type}`), stored(type, iq)),
    ]),
    [
      'SigMF with two real channels',
      pair(meta('ri16_le', { 'core:num_channels': 2 }, []), stored('i16', interleave(audio, other))),
      noCenter,
    ],
    [
      'SDRangel',
      pair(
        meta('ci32_le', { 'sdrangel:rx_bits': 24 }),
        stored(
          'i32',
          iq.map((value) => value / 256),
        ),
      ),
    ],
    [
      'SigMF with header and trailing bytes',
      {
        'a.sigmf-meta': meta('ci16_le', { 'core:dataset': 'b.dat', 'core:trailing_bytes': 7 }, [
          { 'core:sample_start': 0, 'core:frequency': 136_100, 'core:header_bytes': 5 },
          { 'core:sample_start': frames / 2, 'core:header_bytes': 3 },
        ]),
        'b.dat': join('first', half, 'two', stored('i16', iq.slice(frames)), 'the end'),
      },
    ],
    [
      'a SigMF archive',
      {
        'a.sigmf': tar([
          ['a/', '', '5'],
          ['a/._a.sigmf-meta', 'macOS'],
          ['a/a.sigmf-data', stored('i16_be', iq)],
          ['a/a.sigmf-meta', meta('ci16_be')],
        ]),
      },
    ],
    [
      'a SigMF archive with long names',
      {
        'a.sigmf': tar([
          ['pax', `135 path=${long}.sigmf-meta\n`, 'x'],
          [long, meta('cf32_le')],
          ['././@LongLink', `${long}.sigmf-data\0`, 'L'],
          [long, stored('f32', iq)],
        ]),
      },
    ],
  ].map(([writer, files, differences]) => ({
    writer,
    files,
    ...{ centerHz: 136_100, offsetHz: 1400, dbfs: -12, rateHz, frames, real: false, truncated: false, ...differences },
  }));
}
