<script lang="ts" module>
  /** Kept until the page closes. The choice of one is left standing, so that undoing puts it back in force. */
  let deleted: Profile[] = $state.raw([]);
</script>

<script lang="ts">
  import Upload from '@lucide/svelte/icons/upload';
  import { judgeLinearity } from '../../../calibration/linearity';
  import type { Profile } from '../../../calibration/profile';
  import { deleteProfile, saveProfile } from '../../../storage/profiles';
  import FileButton from '../../kit/FileButton.svelte';
  import Notice from '../../kit/Notice.svelte';
  import { exportProfile, importProfile } from './keeping';
  import { refusalOf } from '../../kit/outcome';
  import ProfileFacts from './ProfileFacts.svelte';
  import ProfileTitle from './ProfileTitle.svelte';
  import StepList from './StepList.svelte';
  import { appState } from '../../state/app-state';

  const { profiles } = appState();

  const { onopen }: { onopen: (dialog: 'rename' | 'antenna', profile: Profile) => void } = $props();

  let messages: { tone: 'good' | 'bad'; text: string }[] = $state.raw([]);
  /** Its Undo takes the focus from the Delete button, which is gone. */
  let justDeleted: Profile | null = $state.raw(null);

  async function change(action: () => Promise<void>): Promise<void> {
    const refusal = await refusalOf(action);
    messages = refusal ? [{ tone: 'bad', text: refusal.message }] : [];
    await profiles.reload();
  }

  const remove = (profile: Profile): Promise<void> =>
    change(async () => {
      await deleteProfile(profile.id);
      [deleted, justDeleted] = [[...deleted, profile], profile];
    });

  const undo = (profile: Profile): Promise<void> =>
    change(async () => {
      await saveProfile(profile);
      deleted = deleted.filter((each) => each !== profile);
    });

  const focus = (element: HTMLElement): void => element.focus();

  async function importFiles(files: File[]): Promise<void> {
    messages = [];
    for (const file of files) {
      const refusal = await refusalOf(async () => {
        messages = [...messages, { tone: 'good', text: `Imported “${(await importProfile(file)).name}”.` }];
      });
      if (refusal) messages = [...messages, { tone: 'bad', text: `${file.name}: ${refusal.message}` }];
    }
    await profiles.reload();
  }
</script>

<section class="card stack" aria-labelledby="saved-calibrations">
  <div class="row spread">
    <h2 id="saved-calibrations">Saved calibrations</h2>
    <FileButton multiple accept=".json,application/json" onfiles={importFiles}>
      <Upload size={18} aria-hidden="true" /> Import
    </FileButton>
  </div>
  {#each profiles.problems as problem, index (index)}<Notice tone="warn">{problem}</Notice>{/each}
  {#each messages as { tone, text }, index (index)}<Notice {tone}>{text}</Notice>{/each}
  {#each deleted as profile (profile)}
    <Notice>
      Deleted “{profile.name}”.
      {#snippet actions()}
        <button type="button" onclick={() => undo(profile)} {@attach profile === justDeleted && focus}>Undo</button>
      {/snippet}
    </Notice>
  {/each}

  {#each profiles.all ?? [] as profile (profile.id)}
    {@const chosen = profiles.isChosen(profile)}
    <article aria-label={profile.name}>
      <div class="head">
        <ProfileTitle {profile} />
        <button type="button" aria-pressed={chosen} onclick={() => profiles.setChosen(profile, !chosen)}>
          {chosen ? 'In use' : 'Use'}
        </button>
      </div>
      <details>
        <summary>Details and changes</summary>
        <div class="stack">
          <div class="row">
            <button type="button" onclick={() => exportProfile(profile)}>Export</button>
            <button type="button" onclick={() => onopen('rename', profile)}>Rename</button>
            {#if profile.scale.kind === 'level'}
              <button type="button" onclick={() => onopen('antenna', profile)}>Antenna factor</button>
            {/if}
            <button type="button" class="danger" onclick={() => remove(profile)}>Delete</button>
          </div>
          <ProfileFacts {profile} />
          {#if profile.steps.length > 0}<StepList linearity={judgeLinearity(profile.steps)} />{/if}
        </div>
      </details>
    </article>
  {:else}
    <p class="muted">None yet. They stay in this browser; export one to take it to your phone.</p>
  {/each}
</section>

<style>
  article {
    padding-top: var(--s3);
    border-top: 1px solid var(--line);
  }
  .head {
    display: flex;
    align-items: start;
    justify-content: space-between;
    gap: var(--s2);
  }
  .head button {
    flex: none;
  }
</style>
