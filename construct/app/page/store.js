/** The marking in progress, kept by the browser, so that it outlasts the page and the server. */

/** @typedef {"entries" | "files" | "session"} Shelf */

const CANNOT_KEEP = "This browser cannot keep the marking; free some space, or leave private mode.";

/** @type {Promise<IDBDatabase> | undefined} */
let opened;

/**
 * @template Result
 * @param {IDBRequest<Result>} request
 * @returns {Promise<Result>}
 */
function settled(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(new Error(CANNOT_KEEP));
  });
}

/** @param {Shelf} name */
async function shelf(name) {
  if (!opened) {
    const request = indexedDB.open("construct", 1);
    request.onupgradeneeded = () => {
      for (const each of ["entries", "files", "session"]) request.result.createObjectStore(each, { keyPath: "id" });
    };
    opened = settled(request);
  }
  return (await opened).transaction(name, "readwrite").objectStore(name);
}

/**
 * All of it is done or none, so that a reload never finds half of a class.
 * @param {Shelf} name
 * @param {(store: IDBObjectStore) => void} work
 * @returns {Promise<unknown>}
 */
async function change(name, work) {
  const store = await shelf(name);
  return new Promise((resolve, reject) => {
    store.transaction.oncomplete = resolve;
    store.transaction.onabort = () => reject(new Error(CANNOT_KEEP));
    work(store);
  });
}

/**
 * @param {Shelf} name
 * @param {import("./server.js").Json[]} things each with its `id`
 * @param {string[]} replaced the ids of what goes, as they come
 */
export async function keep(name, things, replaced = []) {
  await change(name, (store) => {
    for (const id of replaced) store.delete(id);
    for (const thing of things) store.put(thing);
  });
}

/**
 * @param {Shelf} name
 * @param {string} id
 */
export async function kept(name, id) {
  return settled((await shelf(name)).get(id));
}

/** @param {Shelf} name */
export async function allKept(name) {
  return settled((await shelf(name)).getAll());
}

/** @param {Shelf} name */
export async function idsKept(name) {
  return (await settled((await shelf(name)).getAllKeys())).map(String);
}

/**
 * @param {Shelf} name
 * @param {string} [id] with none, all of it
 */
export async function forget(name, id) {
  await change(name, (store) => (id ? store.delete(id) : store.clear()));
}
