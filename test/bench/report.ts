/** Prints results as the rows of a Markdown table. */

import { cpus, loadavg } from "node:os";
import type { Result } from "./measure.ts";

const COLUMNS = [
  ["row", 30],
  ["fficall", 9],
  ["compared with", 27],
  ["which takes", 11],
  ["ratio", 13],
  ["target", 22],
] as const;

function line(cells: readonly string[]): string {
  const padded = cells.map((cell, index) => cell.padEnd(COLUMNS[index][1]));
  return `| ${padded.join(" | ")} |`;
}

/** The machine, and the head of the table. */
export function heading(): string {
  const { os, arch } = Deno.build;
  return [
    `Deno ${Deno.version.deno} on ${os} ${arch}, ${cpus().length} cores of ` +
    `${cpus()[0].model}, load ${loadavg()[0].toFixed(2)}\n`,
    line(COLUMNS.map(([title]) => title)),
    line(COLUMNS.map(([, width]) => "-".repeat(width))),
  ].join("\n");
}

function quantity(value: number, unit: Result["unit"]): string {
  if (unit !== "ns") return `${Math.round(value)} ${unit}`;
  const step = Math.min(3, Math.max(0, Math.floor(Math.log10(value) / 3)));
  const digits = (value / 1000 ** step).toPrecision(3);
  return `${Number(digits)} ${["ns", "µs", "ms", "s"][step]}`;
}

/** The target, and whether `cost` misses it. Without a peer, that is a figure and no ratio. */
function verdict(cost: number, { unit, peer, target }: Result): string {
  if (target === undefined) return "";
  const missed = ", **missed**";
  if ("faster" in target) {
    return `≥ ${target.faster}${1 / cost >= target.faster ? "" : missed}`;
  }
  const bound = peer ? target.atMost : quantity(target.atMost, unit);
  return `≤ ${bound}${cost <= target.atMost ? "" : missed}`;
}

/** The line for one result of the row `name`. */
export function describe(name: string, result: Result): string {
  const { unit, ours, peer, target } = result;
  const cost = ours / (peer?.cost ?? 1);
  const isSpeed = target !== undefined && "faster" in target;
  const ratio = isSpeed
    ? `${(1 / cost).toFixed(2)}× speed`
    : `${cost.toFixed(2)}× cost`;
  return line([
    name,
    quantity(ours, unit),
    ...peer ? [peer.name, quantity(peer.cost, unit), ratio] : ["", "", ""],
    verdict(cost, result),
  ]);
}
