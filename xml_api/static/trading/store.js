// What the screen knows, kept up by push. Views subscribe to the kinds of change they show.

import * as api from "../shared/api.js";

const MAX_TAPE = 300;
export const MAX_TRADES = 5000;

export const TOPICS = ["SessionState", "InstrumentState", "Prices", "Executions", "Ticker", "News", "Alarms"];

export const store = {
  connected: false,
  profile: null,
  accounts: [],
  products: [],
  derivatives: [],
  settings: {},
  markets: new Map(),
  instruments: new Map(),
  prices: new Map(),
  depth: new Map(), // by instrument, then EntryID
  orders: new Map(),
  trades: new Map(),
  tape: new Map(),
  news: new Map(),
  alarms: new Map(),
  watchlists: new Map(),
  selected: null, // an instrument's code
};

const listeners = {};
export const on = (kinds, listener) =>
  kinds.split(" ").forEach((kind) => (listeners[kind] ??= []).push(listener));
export const tell = (kind, detail) => listeners[kind]?.forEach((listener) => listener(detail));

export const may = (privilege) => store.profile.Privileges.split(" ").includes(privilege);
export const isOpen = (order) => ["Active", "Waiting", "Suspended"].includes(order.Status);

let clock = { time: 0, at: 0, speed: 0, settable: false };
export const now = () => clock.time + (performance.now() - clock.at) * clock.speed;
export const clockIsSettable = () => clock.settable;

export async function readClock() {
  const [read] = await api.call("Monitor/GetClock");
  clock = {
    time: Date.parse(read.Time),
    at: performance.now(),
    speed: Number(read.Speed),
    settable: read.Settable === "true",
  };
}

/** Stores settings with the user. They apply on this page at once, even if the venue refuses to keep them. */
export function saveSettings(changes) {
  Object.assign(store.settings, changes);
  return api.call("User/SetSetting", { Name: "trading-screen", Value: JSON.stringify(store.settings) });
}

export const saveSettingsQuietly = (changes) => saveSettings(changes).catch(() => {});

/** Stores records. With `older`, they never replace what push has already brought. */
function put(kind, key, records, { older = false, limit = Infinity } = {}) {
  const map = store[kind];
  for (const each of records) if (!(older && map.has(each[key]))) map.set(each[key], each);
  for (const oldest of map.keys()) {
    if (map.size <= limit) break;
    map.delete(oldest);
  }
  tell(kind, records);
}

const tagged = (event, tag) => event.children.filter((each) => each.tag === tag);

const HEARERS = {
  SessionState: (event) => put("markets", "Market", event.children),
  InstrumentState(event) {
    if (event.Snapshot) store.instruments.clear();
    for (const each of event.children) if (each.Expired) store.prices.delete(each.Code);
    put("instruments", "Code", event.children);
  },
  Prices: (event) => put("prices", "Instrument", event.children),
  OrderDepth(event) {
    if (event.Snapshot) store.depth.set(event.Instrument, new Map());
    const book = store.depth.get(event.Instrument);
    for (const entry of event.children)
      entry.tag === "Removed" ? book?.delete(entry.EntryID) : book?.set(entry.EntryID, entry);
    tell("depth", event.Instrument);
  },
  Executions(event) {
    put("orders", "OrderID", tagged(event, "Order"));
    put("trades", "ExecID", tagged(event, "Trade"), { limit: MAX_TRADES });
    if (!event.Snapshot) tell("execution", event.children);
  },
  Ticker(event) {
    // A RectifiedTrade has only some of its deal's attributes.
    const deals = event.children.map((each) => ({ ...store.tape.get(each.DealID), ...each }));
    put("tape", "DealID", deals, { limit: MAX_TAPE });
  },
  News: (event) => put("news", "NewsID", event.children, { limit: MAX_TAPE }),
  Alarms(event) {
    put("alarms", "AlarmID", event.children);
    if (!event.Snapshot) tell("alarm", event.children[0]);
  },
};

export const hear = (event) => HEARERS[event.Topic]?.(event);

export async function loadWatchlists() {
  const lists = await api.call("Watchlist/GetWatchlists");
  store.watchlists = new Map(lists.map((list) => [list.Name, list.children.map((each) => each.Instrument)]));
  tell("watchlists");
}

export async function load() {
  const [[profile, ...accounts], products, derivatives, settings, orders, trades, tape, news] =
    await Promise.all([
      api.call("User/GetProfile"),
      api.call("MetaData/GetProducts"),
      api.call("MetaData/GetDerivatives"),
      api.call("User/GetSettings"),
      api.callAll("Order/GetOrders", { Limit: 2000 }, 5),
      api.callAll("Order/GetTrades", { Limit: 2000 }, 5),
      api.call("Prices/GetTicker"),
      api.call("News/GetNews"),
      readClock(),
      loadWatchlists(),
    ]);
  Object.assign(store, {
    profile,
    accounts: accounts.map((each) => each.ID),
    products,
    derivatives,
    connected: true,
  });
  try {
    store.settings = { ...JSON.parse(settings.find((each) => each.Name === "trading-screen").Value) };
  } catch {
    store.settings = {}; // none stored, or not ours
  }
  put(
    "orders",
    "OrderID",
    orders.filter((order) => !isOpen(order)),
    { older: true },
  );
  put("trades", "ExecID", trades, { older: true, limit: MAX_TRADES });
  put("tape", "DealID", tape, { older: true });
  put(
    "news",
    "NewsID",
    news.filter((each) => each.tag === "News"),
    { older: true },
  );
  tell("connection");
}

/** Clears the live data when the connection is lost, so that nothing stale stays on the screen. */
export function lose() {
  store.connected = false;
  for (const kind of ["markets", "prices", "depth", "orders", "trades", "tape", "alarms"])
    store[kind].clear();
  tell("connection");
}
