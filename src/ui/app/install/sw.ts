// The service worker. It answers from a copy of the whole app, and a newer one waits until a page lets it in.
import { type PrecacheEntry, precacheAndRoute } from 'workbox-precaching';

// The DOM's types and a worker's cannot be loaded together, so the little that is used is declared here.
declare const self: {
  /** The build puts the list of files here. */
  __WB_MANIFEST: PrecacheEntry[];
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
};

precacheAndRoute(self.__WB_MANIFEST, { ignoreURLParametersMatching: [/./] });

// The page of the first visit is served from the copy too, so it needs no reload before going offline.
addEventListener('activate', () => void self.clients.claim());

addEventListener('message', ({ data }) => {
  if (data === 'take over') void self.skipWaiting();
});
