<!-- The stretches of a mixed path. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import { parseDistanceKm } from '../../../common/spelling/measures';
  import Field from '../../kit/Field.svelte';
  import { formatTyped } from '../../state/words';
  import { groundForm } from '../../state/forms/ground-form';
  import GroundFields from './GroundFields.svelte';
  import type { SiteForm } from '../../state/forms/site-form';

  let { segments = $bindable() }: { segments: SiteForm['segments'] } = $props();

  let open = $state(untrack(() => segments.length > 0));
  const distance = {
    unit: 'km',
    required: true,
    parse: (text: string) => parseDistanceKm(text, { min: 0 }),
    format: formatTyped,
  };

  function add(): void {
    const fromKm = segments.at(-1)?.toKm ?? null;
    segments.push({ fromKm, toKm: null, ground: groundForm({ kind: 'type', type: 'sea-water' }) });
  }
</script>

<!-- The browser can point to a faulty field only while it is in sight. -->
<details bind:open oninvalidcapture={() => (open = true)}>
  <summary>Water or other ground on the way</summary>
  <div class="stack">
    <p class="small muted">Measure from the transmitter. The rest of the path is over the station’s ground.</p>
    {#each segments as segment, index (segment)}
      <div class="card stack" role="group" aria-label="Stretch {index + 1}">
        <div class="fields">
          <Field label="From" {...distance} bind:value={segment.fromKm} />
          <Field label="To" {...distance} bind:value={segment.toKm} />
        </div>
        <GroundFields bind:ground={segment.ground} />
        <button type="button" class="quiet danger" onclick={() => segments.splice(index, 1)}>
          Remove this stretch
        </button>
      </div>
    {/each}
    <button type="button" onclick={add}><Plus size={18} aria-hidden="true" /> Add a stretch</button>
  </div>
</details>
