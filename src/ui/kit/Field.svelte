<!-- A typed value, in any spelling that its parser takes. Text that is empty or does not parse makes the value null. -->
<script lang="ts" generics="T">
  import { untrack } from 'svelte';
  import { messageOf } from '../../common/errors';

  interface Props {
    label: string;
    value: T | null;
    /** Throws an error whose message says what is wrong with the text. */
    parse: (text: string) => T;
    format?: (value: T) => string;
    /** The unit that a bare number has. */
    unit?: string;
    hint?: string;
    placeholder?: string;
    required?: boolean;
    /** Called when the user leaves the field or presses Enter with a new, valid value. */
    oncommit?: (value: T) => void;
  }

  let {
    label,
    value = $bindable(),
    parse,
    format = String,
    unit,
    hint,
    placeholder,
    required,
    oncommit,
  }: Props = $props();

  const id = $props.id();
  let input: HTMLInputElement;
  let text = $state('');
  /** Half-typed text is not yet wrong, so a complaint waits until the user leaves the field. */
  let typing = $state(false);

  const parsed: { value: T | null; error: string } = $derived.by(() => {
    try {
      return { value: text.trim() === '' ? null : parse(text), error: '' };
    } catch (error) {
      return { value: null, error: messageOf(error) };
    }
  });
  const complaint = $derived(typing ? '' : parsed.error);

  const shown = (of: T | null): string => (of === null ? '' : format(of));
  const valueText = $derived(shown(value));

  // A value set from outside replaces the text; one that came from the text leaves the user's spelling alone.
  $effect.pre(() => {
    if (valueText !== untrack(() => shown(parsed.value))) text = valueText;
  });
  $effect(() => input.setCustomValidity(parsed.error));

  function type(typed: string): void {
    typing = true;
    text = typed;
    value = parsed.value;
  }

  function commit(): void {
    typing = false;
    if (parsed.value !== null) oncommit?.(parsed.value);
  }
</script>

<div class="labelled">
  <label for={id}>{label}{unit ? ` (${unit})` : ''}</label>
  <input
    {id}
    {placeholder}
    {required}
    class="number"
    autocomplete="off"
    autocapitalize="off"
    spellcheck="false"
    aria-invalid={complaint !== ''}
    aria-describedby={complaint || hint ? `${id}-note` : undefined}
    bind:this={input}
    bind:value={() => text, type}
    onchange={commit}
    onblur={() => (typing = false)}
  />
  {#if complaint}
    <p id="{id}-note" class="small complaint" role="alert">{complaint}</p>
  {:else if hint}
    <p id="{id}-note" class="small muted">{hint}</p>
  {/if}
</div>

<style>
  [aria-invalid='true'] {
    border-color: var(--bad);
    box-shadow: inset 0 0 0 1px var(--bad);
  }
  .complaint {
    color: var(--bad);
  }
</style>
