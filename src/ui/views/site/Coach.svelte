<!-- The demo's word on each step. -->
<script lang="ts">
  import type { DemoSite } from '../../../sources/virtual/demo-sites';
  import type { Visit } from '../../../survey/visit/state';
  import Notice from '../../kit/Notice.svelte';
  import { TOUR } from './tour';

  const { site, step, next }: { site: DemoSite; step: Visit['step']; next: DemoSite | undefined } = $props();

  const stop = $derived(TOUR.indexOf(site) + 1);
  const turning = 'The demo turns the loop, as you would by hand.';
  const words = $derived({
    arrive: 'Tap Measure here, and the demo turns the loop for you.',
    turn: turning,
    peak: turning,
    hold: turning,
    result: site.lesson,
    saved: next ? 'One site proves little. Go on to the next.' : 'That was the last. See what they add up to.',
  });
</script>

<Notice silent title="{stop > 0 ? `${stop} of ${TOUR.length}: ` : ''}{site.name}.">
  <span class="small">{words[step]}</span>
</Notice>
