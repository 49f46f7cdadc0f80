import type { Profile } from '../../../calibration/profile';
import { MAX_PROFILE_BYTES, parseProfile, profileToJson } from '../../../calibration/profile-file';
import { InputError } from '../../../common/errors';
import { saveProfile } from '../../../storage/profiles';
import { download } from '../../kit/download';
import type { Needs } from '../../state/app-state';

/** Stores a profile, and only then puts it in force. */
export async function keepAndUse({ profiles }: Needs<'profiles'>, profile: Profile): Promise<Profile> {
  const stored = await saveProfile(profile);
  await profiles.reload();
  profiles.setChosen(stored, true);
  return stored;
}

export function exportProfile(profile: Profile): void {
  const stem = `${profile.name} ${profile.createdAt.slice(0, 10)}${profile.path.simulated ? ' simulated' : ''}`;
  download(`calibration-${stem.replace(/[^\p{L}\p{N}]+/gu, '-')}.json`, profileToJson(profile), 'application/json');
}

export async function importProfile(file: File): Promise<Profile> {
  if (file.size > MAX_PROFILE_BYTES) {
    throw new InputError('It is too large to be a calibration profile.', 'Check that it is the file you meant.');
  }
  const bytes = await file.arrayBuffer().catch(() => {
    throw new InputError('It cannot be read.', 'Check that it is still there, and choose it again.');
  });
  return saveProfile(parseProfile(new Uint8Array(bytes)));
}
