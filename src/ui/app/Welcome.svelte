<script lang="ts">
  import OfflineStatus from './install/OfflineStatus.svelte';
  import WaysIn from '../panels/source/WaysIn.svelte';
</script>

<div class="welcome">
  <svg viewBox="0 0 300 110" aria-hidden="true">
    <path class="ground" d="M0 100h300" />
    <path d="M40 100V22M14 22h52" />
    <path
      class="wave"
      d="M92 46a50 50 0 0 1 8 46M126 36a80 80 0 0 1 10 56M160 30a110 110 0 0 1 11 62M194 26a140 140 0 0 1 11 66"
    />
    <circle class="loop" cx="256" cy="56" r="22" />
    <path class="loop" d="M256 78v22" />
  </svg>
  <h1>Measure your station’s radiated power on 2200&nbsp;m and 630&nbsp;m, with an RTL&#8209;SDR and a loop.</h1>
  <WaysIn />
  <p class="muted">Have a reading from another meter?<br /><a href="#/erp">Work out its ERP</a></p>
  <OfflineStatus />
</div>

<style>
  .welcome {
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: var(--s5);
    width: min(100%, 760px);
    margin: clamp(var(--s4), 12vh - 60px, 140px) auto 0;
    padding-inline: var(--s1);
    text-align: center;
  }
  h1 {
    font-size: clamp(1.375rem, 3.2vw, 2.125rem);
    font-weight: 650;
    line-height: 1.25;
    text-wrap: balance;
  }
  svg {
    width: min(80%, 380px);
    fill: none;
    stroke: var(--text);
    stroke-width: 3;
    stroke-linecap: round;
  }
  .ground {
    stroke: var(--line);
  }
  .wave {
    stroke: var(--accent);
    stroke-width: 2;
    opacity: 0.45;
  }
  .loop {
    stroke: var(--accent);
  }
</style>
