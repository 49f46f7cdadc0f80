const ROUTES = ['prepare', 'site', 'meter', 'null', 'survey', 'calibrate', 'erp'] as const;
export type Route = (typeof ROUTES)[number];

// The route lives in the hash, so that any static host can serve every view.
const fromHash = (): Route => ROUTES.find((name) => location.hash === `#/${name}`) ?? 'meter';

let current = $state(fromHash());
addEventListener('hashchange', () => (current = fromHash()));

export const route = {
  get current(): Route {
    return current;
  },
  go(to: Route): void {
    location.hash = `#/${to}`;
  },
};
