/** Prints results as Markdown tables: a line for each case, and a column for each peer. */

import { cpus, loadavg } from "node:os";
import type { Result } from "./measure.ts";

/** What follows a row's name on the line of each unit. */
const SUFFIXES = {
  ns: "",
  cpu: ", processor time",
  MB: ", memory",
  bytes: ", allocated",
} as const;

/** The machine. */
export function heading(): string {
  const { os, arch } = Deno.build;
  return `Deno ${Deno.version.deno} on ${os} ${arch}, ${cpus().length} cores of ` +
    `${cpus()[0].model}, load ${loadavg()[0].toFixed(2)}`;
}

function quantity(value: number, unit: Result["unit"]): string {
  if (unit === "MB" || unit === "bytes") return `${Math.round(value)} ${unit}`;
  const step = Math.min(3, Math.max(0, Math.floor(Math.log10(value) / 3)));
  const digits = (value / 1000 ** step).toPrecision(3);
  return `${Number(digits)} ${["ns", "µs", "ms", "s"][step]}`;
}

/** How a result stands to its target. Without a peer, that is a figure and no ratio. */
function verdict({ unit, ours, peer, target }: Result): string[] {
  if (target === undefined) return [];
  const cost = ours / (peer?.cost ?? 1);
  const [text, isMet] = "faster" in target
    ? [
      `${peer?.name}: ${(1 / cost).toFixed(2)}× speed, ≥ ${target.faster}`,
      1 / cost >= target.faster,
    ]
    : [
      peer
        ? `${peer.name}: ${cost.toFixed(2)}× cost, ≤ ${target.atMost}`
        : `≤ ${quantity(target.atMost, unit)}`,
      cost <= target.atMost,
    ];
  return [isMet ? text : `${text}, **missed**`];
}

/** The cells for one row's results in one unit. */
function cells(name: string, results: Result[], peers: string[]): string[] {
  const [{ unit, ours }] = results;
  return [
    name + SUFFIXES[unit],
    quantity(ours, unit),
    ...peers.map((column) => {
      const cost = results.find(({ peer }) => peer?.name === column)?.peer
        ?.cost;
      return cost === undefined ? "" : quantity(cost, unit);
    }),
    results.flatMap(verdict).join("; "),
  ];
}

/** The table of some rows' results, by the rows' names. It is laid out as `deno fmt` would. */
export function table(rows: ReadonlyMap<string, Result[]>): string {
  const all = [...rows.values()].flat();
  const peers = [...new Set(all.flatMap(({ peer }) => peer?.name ?? []))];
  const head = ["row", "fficall", ...peers, "targets"];
  const body = [...rows].flatMap(([name, results]) =>
    [...Map.groupBy(results, ({ unit }) => unit).values()]
      .map((ofUnit) => cells(name, ofUnit, peers))
  );
  const widths = head.map((_, index) =>
    Math.max(...[head, ...body].map((line) => line[index].length))
  );
  return [head, widths.map((width) => "-".repeat(width)), ...body]
    .map((line) => line.map((cell, index) => cell.padEnd(widths[index])))
    .map((line) => `| ${line.join(" | ")} |`)
    .join("\n");
}
