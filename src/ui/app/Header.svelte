<script lang="ts">
  import Gauge from '@lucide/svelte/icons/gauge';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import MapPin from '@lucide/svelte/icons/map-pin';
  import Scale from '@lucide/svelte/icons/scale';
  import { route } from '../state/route.svelte';
  import SourceButton from './SourceButton.svelte';

  /** Each leads to the first of its routes. */
  const TABS = [
    { routes: ['prepare', 'calibrate'], label: 'Prepare', Icon: ListChecks },
    { routes: ['site'], label: 'Site', Icon: MapPin },
    { routes: ['survey'], label: 'Result', Icon: Scale },
    { routes: ['meter', 'null', 'erp'], label: 'Meter', Icon: Gauge },
  ];
</script>

<header>
  <span class="brand"><img src="./icon.svg" alt="" width="28" height="28" />lfmeter</span>
  <nav aria-label="Views">
    {#each TABS as { routes, label, Icon } (label)}
      <a href="#/{routes[0]}" aria-current={routes.includes(route.current) ? 'page' : undefined}>
        <Icon size={20} aria-hidden="true" />{label}
      </a>
    {/each}
  </nav>
  <SourceButton />
</header>

<style>
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: 0 var(--s3);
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
    font-size: min(0.8125rem, 5vw);
    font-weight: 600;
    text-decoration: none;
    outline-offset: -3px;
  }
  a[aria-current] {
    color: var(--accent);
    box-shadow: inset 0 3px var(--accent);
  }
  @media (min-width: 900px), (min-width: 640px) and (max-height: 500px) {
    header {
      gap: 0 var(--s5);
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
  /* A phone on its side has no height to spare. */
  @media (min-width: 640px) and (max-height: 500px) {
    header {
      gap: 0 var(--s2);
      min-height: 0;
      margin-bottom: var(--s1);
      padding-inline: var(--s3);
    }
    .brand {
      display: none;
    }
    nav {
      height: 46px;
    }
    a {
      padding-inline: var(--s2);
    }
  }
</style>
