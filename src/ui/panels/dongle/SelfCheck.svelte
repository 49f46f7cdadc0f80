<!-- One tap checks the running dongle; another copies the result for a bug report. -->
<script lang="ts">
  import { version } from '../../../../package.json';
  import { SELF_CHECK_S, type SelfCheck, selfCheckText } from '../../../meter/self-check';
  import Notice from '../../kit/Notice.svelte';
  import { Job } from './job.svelte';
  import { appState } from '../../state/app-state';

  const { receiver } = appState();

  const check = new Job<SelfCheck>();
  let copy: 'not yet' | 'done' | 'refused' = $state('not yet');
  /** The receiver's serial when the check ran. After a change, its result is no longer the dongle's. */
  let checkedSerial = $state(0);

  const ready = $derived(receiver.status.kind === 'running' && receiver.can.checksItself);
  const result = $derived(
    check.state.kind === 'done' && ready && checkedSerial === receiver.serial ? check.state.result : null,
  );
  const failures = $derived(result?.rows.filter(({ problem }) => problem) ?? []);

  const textOf = (done: SelfCheck): string => selfCheckText(done, [`Version ${version}`, navigator.userAgent]);

  function run(): void {
    copy = 'not yet';
    checkedSerial = receiver.serial;
    void check.run(receiver.startTask('selfCheck', undefined));
  }

  async function copyText(text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      copy = 'done';
    } catch {
      copy = 'refused';
    }
  }
</script>

<section class="stack" aria-label="Self-check">
  <div class="row spread">
    <h3>Self-check</h3>
    <button type="button" disabled={!ready || check.state.kind === 'running'} onclick={run}>Run self-check</button>
  </div>

  {#if check.state.kind === 'running'}
    <progress aria-label="Checking"></progress>
  {:else if check.state.kind === 'failed'}
    <Notice tone="bad">{check.state.message}</Notice>
  {:else if result}
    {@const text = textOf(result)}
    {@const passed = result.rows.some((row) => row.unverified)
      ? 'No check failed, but some could not be verified'
      : 'All checks passed'}
    {@const verdict = failures.length > 0 ? `${failures.length} of the checks failed` : passed}
    <Notice tone={failures.length > 0 ? 'warn' : 'good'} title="{verdict}{result.simulated ? ' (simulated)' : ''}.">
      {#each failures as { name, problem } (name)}<p>{name}: {problem}</p>{/each}
      {#snippet actions()}
        <button type="button" onclick={() => copyText(text)}>{copy === 'done' ? 'Copied' : 'Copy as text'}</button>
      {/snippet}
    </Notice>
    {#if copy === 'refused'}
      <label class="labelled">
        <span>The browser would not copy it. Copy it from here:</span>
        <textarea readonly rows="6" value={text} onfocus={(event) => event.currentTarget.select()}></textarea>
      </label>
    {/if}
    <table class="small">
      <tbody>
        {#each result.rows as { name, value, problem, unverified } (name)}
          <tr>
            <th scope="row">{name}</th>
            <td>
              {value}
              {#if problem}<span class="badge bad">Failed</span>{/if}
              {#if unverified}<p class="muted">{unverified}</p>{/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {:else}
    <p class="small muted">
      Takes {SELF_CHECK_S} s: reads the registers back, times the samples, and measures noise and headroom.
    </p>
  {/if}
</section>

<style>
  th {
    white-space: nowrap;
  }
</style>
