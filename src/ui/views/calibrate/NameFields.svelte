<script lang="ts">
  import { MAX_NAME_LENGTH } from '../../../calibration/profile';

  let { name = $bindable(), dongleName = $bindable() }: { name: string; dongleName: string } = $props();
  const hintId = $props.id();
</script>

<label class="labelled">
  <span>Name</span>
  <input required maxlength={MAX_NAME_LENGTH} bind:value={name} />
</label>
<label class="labelled">
  <span>Which dongle is it?</span>
  <input maxlength={MAX_NAME_LENGTH} placeholder="The silver one" aria-describedby={hintId} bind:value={dongleName} />
</label>
<p id={hintId} class="small muted">Many dongles share a serial number, so the meter cannot always tell them apart.</p>
