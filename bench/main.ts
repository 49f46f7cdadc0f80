// npm run bench [-- SECTION ...]
import { cpus } from 'node:os';
import { ROWS, runRow } from './accuracy-rows';
import { band } from './band-rows';
import { largeSurvey } from './large-survey';
import { live } from './live';
import { nullDepth } from './null-depth';
import { page } from './page';
import { memory, speed } from './speed';
import { surveyCoverage } from './survey-coverage';

function* accuracy() {
  for (const row of ROWS)
    yield { name: `${row.name} (${row.trials} trials)`, target: row.target, ...runRow(row, row.trials) };
}

/** Each yields rows of { name, found }, with { target, holds } where there is one. */
const SECTIONS = {
  accuracy,
  band,
  null: nullDepth,
  speed,
  memory,
  live,
  page,
  survey: largeSurvey,
  coverage: surveyCoverage,
};

const asked = process.argv.slice(2);
if (asked.some((name) => !Object.hasOwn(SECTIONS, name))) {
  console.error(`The sections are ${Object.keys(SECTIONS).join(', ')}. For example: npm run bench -- speed`);
  process.exit(2);
}

console.log(`${cpus()[0]?.model}, Node ${process.version}`);
for (const section of asked.length > 0 ? asked : Object.keys(SECTIONS)) {
  console.log(`\n| ${section} | Target | Found | |\n|---|---|---|---|`);
  for await (const { name, target = '', found, holds } of SECTIONS[section]()) {
    console.log(`| ${name} | ${target} | ${found} | ${holds === undefined ? '' : holds ? 'holds' : 'FAILS'} |`);
    if (holds === false) process.exitCode = 1;
  }
}
