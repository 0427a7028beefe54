/** Loaded before an example: prints each `console.log` as JSON, with the line that made it. */

const { log } = console;
const show = (value: unknown) =>
  typeof value === "string" ? value : Deno.inspect(value);

console.log = (...values) => {
  const line = Number(new Error().stack!.match(/example\d+\.ts:(\d+)/)?.[1]);
  log("log", JSON.stringify({ line, text: values.map(show).join(" ") }));
};
