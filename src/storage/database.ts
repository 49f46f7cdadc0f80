import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from 'idb';
import { announce, type Change } from './changes';
import { explained, StorageError } from './errors';

const DATABASE_NAME = 'lfmeter';
const DATABASE_VERSION = 2;
/** An open that queues behind another tab's upgrade gets no event, so only the wait gives it away. */
const OPEN_TIMEOUT_MS = 15_000;

/** Keys stand outside the records, so that a damaged record can still be found. Values are checked as they are read. */
interface Schema extends DBSchema {
  profiles: { key: IDBValidKey; value: unknown };
  surveys: { key: IDBValidKey; value: unknown };
  /** Keyed by [survey id, site id]; the others by their id. */
  sites: { key: IDBValidKey; value: unknown };
}

export const STORES = ['profiles', 'surveys', 'sites'] as const;
export type StoreName = (typeof STORES)[number];
export type Reader = IDBPTransaction<Schema, typeof STORES, 'readonly' | 'readwrite'>;
export type Writer = IDBPTransaction<Schema, typeof STORES, 'readwrite'>;

let connection: Promise<IDBPDatabase<Schema>> | undefined;

async function open(): Promise<IDBPDatabase<Schema>> {
  const opening = openDB<Schema>(DATABASE_NAME, DATABASE_VERSION, {
    // Older records are upgraded as they are read. The new number keeps an older lfmeter from writing beside them.
    upgrade(database, from) {
      if (from === 0) STORES.forEach((name) => database.createObjectStore(name));
    },
    // Make way for a newer lfmeter in another tab. The next use opens afresh, and reports what it finds.
    blocking(_from, _to, { target }) {
      if (target instanceof IDBDatabase) target.close();
      connection = undefined;
    },
    terminated: () => (connection = undefined),
  });
  let timer: ReturnType<typeof setTimeout> | undefined;
  const tooLong = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(() => reject(new StorageError('blocked')), OPEN_TIMEOUT_MS);
  });
  return Promise.race([opening, tooLong]).finally(() => clearTimeout(timer));
}

async function withDatabase<T>(use: (database: IDBPDatabase<Schema>) => Promise<T>): Promise<T> {
  try {
    const database = await (connection ??= open()).catch((error: unknown) => {
      connection = undefined;
      throw error;
    });
    return await use(database);
  } catch (error) {
    throw explained(error);
  }
}

/** Waits for both the work and its transaction. If either fails, nothing is changed. */
async function settle<T>(transaction: Reader, work: Promise<T>): Promise<T> {
  let ended = false;
  const done = transaction.done.finally(() => (ended = true));
  try {
    return (await Promise.all([work, done]))[0];
  } catch (error) {
    // A full disk aborts the transaction and its requests alike, but only the transaction says why.
    if (transaction.error) throw transaction.error;
    if (!ended) transaction.abort();
    throw error;
  }
}

/** Reads from one consistent state. `work` may await nothing but the transaction's own requests. */
export function read<T>(work: (transaction: Reader) => Promise<T>): Promise<T> {
  return withDatabase((database) => {
    const transaction = database.transaction(STORES, 'readonly');
    return settle(transaction, work(transaction));
  });
}

/** Writes all or nothing. Resolves, and tells every tab, only once the data are on the disk. */
export async function write<T>(changes: Change[], work: (transaction: Writer) => Promise<T>): Promise<T> {
  const result = await withDatabase((database) => {
    const transaction = database.transaction(STORES, 'readwrite', { durability: 'strict' });
    return settle(transaction, work(transaction));
  });
  changes.forEach(announce);
  return result;
}
