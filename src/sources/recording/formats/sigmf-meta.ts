import * as v from 'valibot';
import { InputError } from '../../../common/errors';
import { formatMegabytes } from '../../../common/format';
import { parseJsonFile } from '../../../common/text';
import type { ByteSource } from '../bytes';
import type { Encoding } from '../encoding';

const MAX_META_BYTES = 20e6;
const MAX_CHANNELS = 1024;

const finite = v.pipe(v.number('a number'), v.finite('a number'));
const count = v.pipe(v.number('a whole number'), v.safeInteger('a whole number'), v.minValue(0, '0 or more'));
const between = (low: number, high: number): v.GenericSchema<number> => {
  const range = `from ${low} to ${high}`;
  return v.pipe(count, v.minValue(low, range), v.maxValue(high, range));
};

const Capture = v.object(
  {
    'core:sample_start': v.nullish(count, 0),
    'core:global_index': v.nullish(count),
    'core:header_bytes': v.nullish(count, 0),
    'core:frequency': v.nullish(finite),
    'core:datetime': v.fallback(v.optional(v.string()), undefined),
    'sdrangel:sample_rate': v.nullish(finite),
    'lfmeter:after_gap': v.nullish(v.boolean('true or false')),
  },
  'an object',
);

const Meta = v.object(
  {
    global: v.object(
      {
        'core:datatype': v.string('text'),
        'core:sample_rate': v.nullish(finite),
        'core:num_channels': v.nullish(between(1, MAX_CHANNELS), 1),
        'core:offset': v.nullish(count, 0),
        'core:trailing_bytes': v.nullish(count, 0),
        'core:dataset': v.nullish(v.string('text')),
        'sdrangel:rx_bits': v.nullish(between(8, 32)),
        'lfmeter:provenance': v.optional(v.unknown()),
      },
      'present',
    ),
    captures: v.nullish(v.array(Capture, 'a list'), []),
  },
  'present',
);

export type SigmfMeta = v.InferOutput<typeof Meta>;
export type SigmfCapture = v.InferOutput<typeof Capture>;

export const badMeta = ({ name }: ByteSource, fault: string): InputError =>
  new InputError(`${name} is not valid SigMF metadata: ${fault}.`, 'Fix it in a text editor, or export it again.');

export async function readSigmfMeta(file: ByteSource): Promise<SigmfMeta> {
  if (file.size === null || file.size > MAX_META_BYTES) {
    throw new InputError(
      `${file.name} is over the limit of ${formatMegabytes(MAX_META_BYTES)} for SigMF metadata.`,
      'Remove its annotations.',
    );
  }
  const bytes = new Uint8Array(file.size);
  await file.read(0, bytes);
  const parsed = v.safeParse(Meta, parseJsonFile(bytes, file.name), { abortEarly: true });
  if (parsed.success) return parsed.output;
  const [issue] = parsed.issues;
  throw badMeta(file, `${v.getDotPath(issue) ?? 'global'} should be ${issue.message}`);
}

export function sigmfEncoding({ global }: SigmfMeta, file: ByteSource): Encoding {
  const datatype = global['core:datatype'];
  const match = /^([cr])(f32|f64|[iu](?:8|16|32))(_le|_be)?$/.exec(datatype);
  if (!match) throw badMeta(file, `"${datatype.slice(0, 40)}" is not a SigMF datatype`);
  const [, field, type, order] = match;
  const bits = Number(type.slice(1));
  if (bits > 8 && !order) throw badMeta(file, `its datatype ${datatype} needs _le or _be for the byte order`);
  const rxBits = global['sdrangel:rx_bits'] ?? bits;
  return {
    kind: type[0] === 'f' ? 'float' : type[0] === 'i' ? 'signed' : 'unsigned',
    bytes: bits / 8,
    bigEndian: order === '_be',
    lowBits: type === 'i32' && rxBits < bits ? rxBits : undefined,
    channels: global['core:num_channels'],
    complex: field === 'c',
  };
}
