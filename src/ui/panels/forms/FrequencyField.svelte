<!-- A frequency that is typed and shown in kHz, and held in Hz. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import { parseFrequencyHz } from '../../../common/spelling/frequency';
  import Field from '../../kit/Field.svelte';

  interface Props extends Omit<ComponentProps<typeof Field<number>>, 'unit' | 'parse' | 'format'> {
    rangeHz?: { min?: number; max?: number };
    /** Throws an error that says why this frequency will not do. */
    check?: (frequencyHz: number) => void;
  }

  let { value = $bindable(), rangeHz, check, ...field }: Props = $props();

  function parse(text: string): number {
    const frequencyHz = parseFrequencyHz(text, { defaultUnit: 'kHz', ...rangeHz });
    check?.(frequencyHz);
    return frequencyHz;
  }
</script>

<Field {...field} unit="kHz" {parse} format={(hz) => String(Number((hz / 1000).toFixed(5)))} bind:value />
