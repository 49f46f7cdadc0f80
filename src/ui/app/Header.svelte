<script lang="ts">
  import Gauge from '@lucide/svelte/icons/gauge';
  import MapPinned from '@lucide/svelte/icons/map-pinned';
  import RotateCw from '@lucide/svelte/icons/rotate-cw';
  import Ruler from '@lucide/svelte/icons/ruler';
  import { route } from '../state/route.svelte';
  import SourceButton from './SourceButton.svelte';

  const TABS = [
    { to: 'meter', label: 'Meter', Icon: Gauge },
    { to: 'null', label: 'Null', Icon: RotateCw },
    { to: 'survey', label: 'Survey', Icon: MapPinned },
    { to: 'calibrate', label: 'Calibrate', Icon: Ruler },
  ];
</script>

<header>
  <span class="brand"><img src="./icon.svg" alt="" width="28" height="28" />lfmeter</span>
  <nav aria-label="Views">
    {#each TABS as { to, label, Icon } (to)}
      <a href="#/{to}" aria-current={route.current === to ? 'page' : undefined}>
        <Icon size={20} aria-hidden="true" />{label}
      </a>
    {/each}
  </nav>
  <SourceButton />
</header>

<style>
  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--s3);
    min-height: 60px;
    padding-inline: var(--s3);
  }
  .brand {
    display: flex;
    align-items: center;
    gap: var(--s2);
    font-size: 1.125rem;
    font-weight: 700;
  }
  nav {
    position: fixed;
    inset: auto 0 0;
    z-index: 1100;
    display: flex;
    height: var(--tab-bar);
    padding-bottom: env(safe-area-inset-bottom);
    border-top: 1px solid var(--line);
    background: var(--surface);
  }
  a {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 2px;
    color: var(--muted);
    font-size: 0.8125rem;
    font-weight: 600;
    text-decoration: none;
    outline-offset: -3px;
  }
  a[aria-current] {
    color: var(--accent);
    box-shadow: inset 0 3px var(--accent);
  }
  @media (min-width: 900px) {
    header {
      gap: var(--s5);
      padding-inline: max(var(--s5), calc(50% - 720px + var(--s5)));
      border-bottom: 1px solid var(--line);
      background: var(--surface);
    }
    nav {
      position: static;
      height: 60px;
      margin-right: auto;
      border: 0;
    }
    a {
      flex: none;
      flex-direction: row;
      gap: var(--s2);
      padding-inline: var(--s4);
      font-size: 1rem;
    }
    a[aria-current] {
      box-shadow: inset 0 -3px var(--accent);
    }
  }
</style>
