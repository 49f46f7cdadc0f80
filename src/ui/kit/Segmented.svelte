<!-- One of a few short choices, all in sight. -->
<script lang="ts" generics="T">
  interface Props {
    label: string;
    options: readonly { value: T; label: string }[];
    value: T;
    hideLabel?: boolean;
  }

  let { label, options, value = $bindable(), hideLabel = false }: Props = $props();
  const id = $props.id();
</script>

<div class="labelled" role="radiogroup" aria-labelledby={id}>
  <span {id} class:visually-hidden={hideLabel}>{label}</span>
  <div class="segments">
    {#each options as option (option.label)}
      <label>
        <input type="radio" name={id} value={option.value} bind:group={value} />
        {option.label}
      </label>
    {/each}
  </div>
</div>

<style>
  .segments {
    display: flex;
    flex-wrap: wrap;
    border-radius: var(--radius);
    background: var(--sunken);
  }
  label {
    position: relative;
    display: grid;
    flex: 1 1 auto;
    place-items: center;
    min-width: var(--target);
    min-height: var(--target);
    padding-inline: var(--s2);
    border: 1px solid transparent;
    border-radius: var(--radius);
    color: var(--muted);
    font-size: 0.9375rem;
    font-weight: 600;
    line-height: 1.15;
    text-align: center;
  }
  input[type='radio'] {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }
  label:has(:checked) {
    border-color: var(--accent);
    background: var(--surface);
    color: var(--accent);
  }
  label:has(:focus-visible) {
    outline: 3px solid var(--accent);
    outline-offset: 2px;
  }
</style>
