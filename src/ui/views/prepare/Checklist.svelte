<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import { formatFrequency } from '../../../common/format';
  import { GROUND_TYPES } from '../../../propagation/ground';
  import { groundOf } from '../../../survey/ground';
  import { describeLimit, formatSetPower } from '../../../survey/limits';
  import type { Survey } from '../../../survey/model';
  import { hasAssumedFrequency } from '../../../survey/transmitter';
  import { PRECISE_LOCATION } from '../../state/gps.svelte';
  import { route } from '../../state/route.svelte';
  import { formatPosition, formatTyped, joined } from '../../state/words';
  import CheckLine from './CheckLine.svelte';
  import { appState } from '../../state/app-state';

  const { connectDongle, editStation, gps, profiles, receiver, startSurvey, whereabouts } = appState();

  const { survey }: { survey: Survey | null } = $props();

  type Line = ComponentProps<typeof CheckLine>;
  const OTHER_METER = 'Not needed with another meter.';

  function ofReceiver(): Line {
    const { opened, status, frequencyHz } = receiver;
    const done = opened !== null && status.kind !== 'failed';
    const source = opened?.recording?.name ?? opened?.path.device;
    return done
      ? {
          title: 'Receiver',
          done,
          detail: joined(source, formatFrequency(frequencyHz)),
          action: 'Meter',
          onclick: () => route.go('meter'),
        }
      : { title: 'Receiver', done, detail: `Not connected. ${OTHER_METER}`, action: 'Connect', onclick: connectDongle };
  }

  function ofCalibration(): Line {
    const profile = profiles.inForce?.path.simulated === whereabouts.simulated ? profiles.inForce : null;
    const done = profile !== null && profiles.differences.length === 0;
    const detail = profile
      ? profile.name + (done ? '' : ' does not fit the receiver as it is set.')
      : `None yet. ${OTHER_METER}`;
    return {
      title: 'Calibration',
      done,
      detail,
      action: done ? 'Open' : 'Calibrate',
      onclick: () => route.go('calibrate'),
    };
  }

  function ofSurvey(title: string, known: string | null | undefined | false, wanted: string, field: string): Line {
    const onclick = (): void => (survey ? editStation(survey, false, field) : startSurvey(field));
    return { title, done: !!known, detail: known || wanted, action: known ? 'Change' : 'Set up', onclick };
  }

  function ofStation(): Line[] {
    const station = survey?.station;
    const { position, ground, transmitterPowerW: powerW } = station ?? {};
    const place =
      station &&
      position &&
      !hasAssumedFrequency(station) &&
      joined(station.name, formatFrequency(station.frequencyHz), formatPosition(position));
    const soil =
      ground &&
      joined(
        ground.kind === 'type' && GROUND_TYPES[ground.type].label,
        `${formatTyped(groundOf(ground).conductivityMsPerM)} mS/m`,
      );
    const limit = !!powerW && survey?.limit && `${formatSetPower(powerW)} · limit ${describeLimit(survey.limit)}`;
    return [
      ofSurvey('Station', place, 'Its position, frequency and antenna.', 'Station'),
      ofSurvey('Ground', soil, 'Its type or its conductivity.', 'Ground'),
      ofSurvey(
        'Power and limit',
        limit,
        'To check your ERP against the limit.',
        powerW ? 'Power limit' : 'Transmitter power',
      ),
    ];
  }

  function ofGps(): Line {
    const { fix, status, isOn, isApproximate } = gps;
    const off = isOn ? 'Waiting for a fix…' : 'It gives each site its distance and bearing.';
    const detail = isApproximate
      ? PRECISE_LOCATION
      : fix
        ? `Within ${Math.ceil(fix.accuracyM)} m`
        : status.kind === 'failed'
          ? status.problem
          : off;
    const onclick = (): void => (isOn ? gps.stop() : gps.start());
    return { title: 'GPS', done: fix !== null && !isApproximate, detail, action: isOn ? 'Stop' : 'Start', onclick };
  }

  const lines = $derived([ofReceiver(), ofCalibration(), ...ofStation(), ofGps()]);
</script>

<ul class="card" aria-label="Before you leave">
  {#each lines as line (line.title)}<CheckLine {...line} />{/each}
</ul>

<style>
  ul {
    margin: 0;
    padding-block: var(--s1);
    list-style: none;
  }
</style>
