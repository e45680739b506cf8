// Rows from a spreadsheet, read as orders.

import { Refusal } from "../shared/api.js";
import { exact } from "../shared/format.js";
import { readPrice, readQuantity } from "./numbers.js";
import { BY_POSITION, ROLES, faultIn, readHeadings, sideIn, soundsLikeHeading } from "./paste_headings.js";
import { headingMisfit } from "./units.js";

const MAX_PASTED_ROWS = 1000;
const MAX_COLUMNS = 50;
const SPACES = " +";
const NUMBER = /^[-−–+(£€$\s]*\d[\d.,'\s]*\)?\s*(MWh?|lots?)?$/i;

const doubt = (message) => new Refusal("Doubtful", message);

function cellsOf(line, separator) {
  const pattern = new RegExp(
    `(?:^|${separator})(?: *"((?:[^"]|"")*)" *(?=${separator}|$)|((?:(?!${separator}).)*))`,
    "g",
  );
  // The leading space keeps an empty first cell from swallowing the second.
  return Array.from(` ${line}`.matchAll(pattern), (found) =>
    (found[1]?.replaceAll('""', '"') ?? found[2]).replace(/[\ufeff\u200b]/g, "").trim(),
  );
}

function ordersOf(contract, cell) {
  const given = ["Buy", "Sell", ""].filter((side) => cell(`${side}Quantity`) || cell(`${side}Price`));
  const orders = given.map((side) => {
    const [quantity, price] = [`${side}Quantity`, `${side}Price`];
    const missing = [quantity, price].find((role) => !cell(role));
    if (missing) throw doubt(`${ROLES[missing]} is missing.`);
    const Side = side || sideIn(cell("Side"));
    if (!Side) throw doubt(`"${cell("Side")}" is neither Buy nor Sell.`);
    return {
      Instrument: contract.Code,
      Side,
      Quantity: readQuantity(cell(quantity), contract, ROLES[quantity]),
      Price: readPrice(cell(price), contract, ROLES[price]),
    };
  });
  if (!orders.length) throw doubt("There is no bid or ask.");
  if (orders.length === 2 && exact(orders[0].Price) >= exact(orders[1].Price))
    throw doubt("The bid is not below the ask.");
  return orders;
}

/** Splits the text into blocks of rows, each with the titles and headings above it. */
function blocksOf(text, separator, listed) {
  const blocks = [{ above: [], lines: [] }];
  for (const [at, line] of text.split(/\r\n|\r|\n/).entries()) {
    const cells = separator === SPACES ? line.trim().split(/\s+/) : cellsOf(line, separator);
    if (!cells.some(Boolean)) continue;
    if (cells.some(listed) || (cells.some((cell) => NUMBER.test(cell)) && !soundsLikeHeading(cells))) {
      blocks.at(-1).lines.push({ number: at + 1, cells });
      continue;
    }
    if (blocks.at(-1).lines.length) blocks.push({ above: [], lines: [] });
    const headings = separator === SPACES ? line.trim().split(/\s+(?=(?:bid|buy|ask|offer|sell)\b)/i) : cells;
    blocks.at(-1).above.push(headings.slice(0, MAX_COLUMNS));
  }
  return blocks.filter((block) => block.lines.length);
}

function contentsOf(lines, listed) {
  const contents = [];
  for (const { cells } of lines)
    for (const [at, cell] of cells.slice(0, MAX_COLUMNS).entries())
      if (cell && contents[at] !== "codes") contents[at] = listed(cell) ? "codes" : "filled";
  return Array.from(contents, (each) => each ?? "empty");
}

/** Why the units above some rows are not those of their contracts, or nothing if they are. */
function misfitIn(lines, roles, { titles, stacks }, listed) {
  for (const { cells } of lines) {
    const contract = listed(cells[roles.indexOf("Instrument")] ?? "");
    if (!contract) continue;
    const misfit = [
      ...roles.map((role, at) => {
        const term = /Price|Quantity/.exec(role)?.[0];
        return term && cells[at] && headingMisfit(stacks[at] ?? "", contract, term);
      }),
      ...titles.map((title) => headingMisfit(title, contract)),
    ].find(Boolean);
    if (misfit) return misfit;
  }
}

/**
 * Reads pasted text. Each of its `blocks` has the `roles` of its columns, and a `fault` if they are not clear
 * or its units are wrong. Each of its `rows` has `orders` or a `doubt`.
 * While any block has a fault, there are no rows.
 * @param {string} text
 * @param {Map<string, any>} instruments
 * @param {string[][]} [assigned] The roles that the user has chosen, by block.
 */
export function readPaste(text, instruments, assigned = []) {
  const separator =
    ["\t", ";"].find((each) => text.includes(each)) ?? (/^"?[^\s,]+"?,/m.test(text) ? "," : SPACES);
  const byCode = new Map(Array.from(instruments.values(), (each) => [each.Code.toUpperCase(), each]));
  const listed = (code) => instruments.get(code) ?? byCode.get(code.toUpperCase());
  const blocks = blocksOf(text, separator, listed).map(({ above, lines }, at) => {
    const read = above.length
      ? readHeadings(above, contentsOf(lines, listed))
      : { headings: [], roles: BY_POSITION, titles: [], stacks: [] };
    const roles = assigned[at] ?? read.roles;
    const unclear = faultIn(roles, read.headings);
    const fault = unclear
      ? `${unclear} Choose what each column holds.`
      : misfitIn(lines, roles, read, listed);
    return { lines, headings: read.headings, roles, fault };
  });
  if (blocks.some((block) => block.fault)) return { blocks, rows: [] };

  const rows = [];
  for (const { lines, roles } of blocks)
    for (const { number, cells } of lines) {
      const cell = (role) => cells[roles.indexOf(role)] ?? "";
      const row = { line: number, Instrument: cell("Instrument"), orders: [] };
      const contract = listed(row.Instrument);
      try {
        if (rows.length >= MAX_PASTED_ROWS) throw doubt(`Only ${MAX_PASTED_ROWS} rows are taken at once.`);
        if (!contract)
          throw doubt(row.Instrument ? `${row.Instrument} is not listed.` : "The instrument is missing.");
        if (contract.State !== "COTR") throw doubt(`${contract.Code} is not open.`);
        if (cells.slice(roles.length).some(Boolean)) throw doubt("There are more columns than expected.");
        if (separator === SPACES && cells.length !== roles.length)
          throw doubt(`With spaces between cells, all ${roles.length} are needed.`);
        row.orders = ordersOf(contract, cell);
      } catch (error) {
        if (!error.code) throw error;
        row.doubt = error.message;
      }
      rows.push(row);
    }
  return { blocks, rows };
}
