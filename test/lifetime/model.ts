/** One random program over the fixture, checked step by step against the ownership rules. */

import assert from "node:assert/strict";
import { collect } from "../support/collect.ts";
import { Random } from "../support/random.ts";
import type { Binding, Node, Part, Probe, Shared, Wrapper } from "./fixture.ts";
import { reachable, Thing } from "./graph.ts";

/** One wrapper. The program may have let go of it, and left it to the collector. */
interface Claim<W extends Wrapper = Wrapper> {
  readonly thing: Thing;
  readonly isShared: boolean;
  wrapper: W | null;
  isAutomatic: boolean;
  isReleased: boolean;
}

/** A borrowed object, a view or a function. */
interface Loan {
  readonly claim: Claim;
  readonly version: number;
  readonly value: Part | Uint8Array | Probe;
}

/** An async call in flight. */
interface Work {
  readonly thing: Thing;
  readonly done: Promise<unknown>;
  /** What it needs: its node, and what that pointed to at the start. */
  readonly needed: Thing[];
  /** What was replaced since, which it may hold on to. */
  readonly spared: Thing[];
}

const RELEASED = { name: "ReleasedError" };

/** Defined out here so that it refers to no wrapper. */
const hook = (): number => 7;

/** The program that a seed stands for. */
export class Program {
  readonly #random: Random;
  readonly #things: Thing[] = [];
  readonly #claims: Claim[] = [];
  readonly #works: Work[] = [];
  #loans: Loan[] = [];
  /** How many callbacks are running. */
  #depth = 0;

  /** `tally` counts the kinds of step that were really taken. */
  constructor(
    private readonly c: Binding,
    seed: number,
    private readonly tally: Record<string, number>,
  ) {
    this.#random = new Random(seed);
  }

  /** Takes `length` steps, then gives up all that is left. */
  async run(length: number): Promise<void> {
    try {
      for (let index = 0; index < length; index++) {
        if (this.#random.chance(0.01)) await this.#collect();
        else if (this.#random.chance(0.05)) await this.#finishWork();
        else this.#step();
        this.#check();
      }
    } finally {
      while (this.#works.length > 0) await this.#finishWork();
    }
    this.#giveUp();
  }

  /** Whether the collector still has something to free. */
  get isPending(): boolean {
    return this.#things.some((thing) => !this.#isFreed(thing));
  }

  /** Checks that all was freed, each before what it kept unless that led back to it. */
  checkEnd(): void {
    assert.equal(this.c.fault(), null);
    for (const thing of this.#things) {
      assert(this.#isFreed(thing), `node ${thing.id} leaked`);
      for (const kept of thing.kept.values()) {
        assert(
          this.c.freedAt(thing.id) < this.c.freedAt(kept.id) ||
            reachable([kept]).has(thing),
          `node ${kept.id} was freed before node ${thing.id}, which kept it`,
        );
      }
    }
  }

  #isFreed(thing: Thing): boolean {
    return this.c.freedAt(thing.id) !== 0;
  }

  #isLive({ claim, version }: Loan): boolean {
    return !claim.isReleased && version === claim.thing.version;
  }

  #count(kind: string): void {
    const key = this.#depth > 0 ? `${kind} in a callback` : kind;
    this.tally[key] = (this.tally[key] ?? 0) + 1;
  }

  /** Between two steps, exactly what nothing needs is freed; the collector's share may wait. */
  #check(): void {
    assert.equal(this.c.fault(), null);
    const open = this.#claims.filter((claim) => !claim.isReleased);
    const needed = reachable([
      ...open.filter((claim) => claim.wrapper).map(({ thing }) => thing),
      ...this.#loans.filter((loan) => this.#isLive(loan))
        .map(({ claim }) => claim.thing),
      ...this.#works.flatMap((work) => work.needed),
    ]);
    const allowed = reachable([
      ...open.map(({ thing }) => thing),
      ...this.#works.flatMap((work) => [...work.needed, ...work.spared]),
    ]);
    for (const thing of this.#things) {
      if (this.#isFreed(thing)) {
        assert(!needed.has(thing), `node ${thing.id} was freed too early`);
      } else assert(allowed.has(thing), `node ${thing.id} was not freed`);
    }
    this.#checkWrappers();
  }

  #checkWrappers(): void {
    for (const { wrapper, thing, isReleased } of this.#claims) {
      if (wrapper === null) continue;
      assert.equal(wrapper.isReleased, isReleased);
      if (isReleased) assert.throws(() => wrapper.id(), RELEASED);
      else assert.equal(wrapper.id(), thing.id);
    }
    for (const loan of this.#loans) {
      const { value } = loan;
      if (value instanceof Uint8Array) {
        assert.equal(value.length, this.#isLive(loan) ? 8 : 0);
        continue;
      }
      const { id } = loan.claim.thing;
      const use = () =>
        typeof value === "function" ? value(id, loan.version) : value.owner();
      if (this.#isLive(loan)) assert.equal(use(), id);
      else assert.throws(use, RELEASED);
    }
    this.#loans = this.#loans.filter((loan) => this.#isLive(loan));
    for (const claim of this.#claims) {
      if (claim.isReleased && this.#random.chance(0.5)) {
        claim.wrapper?.release();
        claim.wrapper = null;
      }
    }
  }

  #add<W extends Wrapper>(
    wrapper: W,
    thing: Thing,
    isShared: boolean,
  ): Claim<W> {
    if (!this.#things.includes(thing)) this.#things.push(thing);
    const claim = {
      thing,
      wrapper,
      isShared,
      isAutomatic: false,
      isReleased: false,
    };
    this.#claims.push(claim);
    return claim;
  }

  #usable(): Claim[] {
    return this.#claims.filter((claim) => claim.wrapper && !claim.isReleased);
  }

  #step(): void {
    const random = this.#random;
    const usable = this.#usable();
    const nodes = usable.filter((claim) => !claim.isShared) as Claim<Node>[];
    if (nodes.length === 0 || (usable.length < 8 && random.chance(0.25))) {
      return this.#create(random.pick([null, ...nodes]));
    }
    const any = random.pick(usable);
    const [node, other] = [random.pick(nodes), random.pick(nodes)];
    random.pick([
      () => this.#release(any),
      () => this.#release(any),
      () => this.#abandon(any),
      () => this.#retain(any),
      () => this.#borrow(any),
      () => this.#borrow(any),
      () => this.#reset(any),
      () => this.#keep(any, other),
      () => this.#replace(node, random.chance(0.2) ? null : other),
      () => this.#replace(node, other),
      () => this.#hold(node),
      () => this.#setHook(any),
      () => this.#consume(node, other),
      () => this.#visit(node),
      () => this.#visit(node),
      () => this.#startWork(node),
      () => this.#startProbe(),
    ])();
  }

  #create(parent: Claim | null): void {
    const { Node, Placed } = this.c;
    const from = parent?.wrapper ?? null;
    if (this.#random.chance(0.1)) {
      this.#count("fail in place");
      return assert.throws(() => Placed.unownedNew(from, true), {
        name: "NativeError",
      });
    }
    const isPlaced = this.#random.chance(0.4);
    this.#count(isPlaced ? "create in place" : "create");
    const node = isPlaced
      ? Placed.unownedNew(from, false)
      : Node.unownedNew(from);
    this.#add(node, new Thing(node.id(), parent?.thing ?? null), false);
  }

  #release(claim: Claim): void {
    const isWorking = this.#works.some(({ thing }) => thing === claim.thing);
    this.#count(isWorking ? "release during async" : "release");
    claim.isReleased = true;
    claim.wrapper!.release();
  }

  #abandon(claim: Claim): void {
    this.#count("autoRelease");
    claim.wrapper!.autoRelease();
    claim.isAutomatic = true;
    if (this.#random.chance(0.7)) claim.wrapper = null;
  }

  #retain({ wrapper, thing, isShared }: Claim): void {
    if (isShared) {
      this.#count("retain");
      this.#add((wrapper as Shared).again(), thing, true).isAutomatic = true;
    } else if (this.#random.chance(0.5)) {
      const shared = this.c.Shared.unownedNew();
      this.#add(shared, new Thing(shared.id(), null), true);
    }
  }

  #borrow(claim: Claim): void {
    const random = this.#random;
    let lender: Wrapper | Part = claim.wrapper!;
    const depth = random.pick([0, 0, 1, 1, 2, 12]);
    for (let level = 0; level < depth; level++) {
      lender = level === 0
        ? (lender as Wrapper).part()
        : (lender as Part).next();
    }
    const kind = random.chance(0.3)
      ? "callable"
      : depth === 0 || random.chance(0.3)
      ? "view"
      : "borrow";
    this.#count(kind);
    const value = kind === "callable"
      ? lender.probe()
      : kind === "view"
      ? lender.bytes()
      : lender as Part;
    this.#loans.push({ claim, value, version: claim.thing.version });
    if (this.#loans.length > 6) this.#loans.shift();
  }

  /** Runs `action`, which may refuse only if `mayRefuse`. Says whether it went through. */
  #attempt(kind: string, mayRefuse: boolean, action: () => void): boolean {
    try {
      action();
    } catch (error) {
      assert(mayRefuse && error instanceof TypeError, `${kind}: ${error}`);
      this.#count(`refused ${kind}`);
      return false;
    }
    this.#count(kind);
    return true;
  }

  /** Whether something other than its wrapper may still be holding `thing`. */
  #mayBeHeld(thing: Thing): boolean {
    return this.#depth > 0 || this.#works.length > 0 ||
      this.#things.some((each) =>
        !this.#isFreed(each) && each.edges.includes(thing)
      );
  }

  #reset({ wrapper, thing }: Claim): void {
    if (
      this.#attempt("reset", this.#mayBeHeld(thing), () => wrapper!.reset())
    ) {
      thing.version++;
    }
  }

  #keep(holder: Claim, kept: Claim): void {
    const isCycle = reachable([kept.thing]).has(holder.thing);
    this.#count(holder.isShared ? "anchor" : isCycle ? "cycle" : "keep");
    holder.thing.kept.set(kept.thing, kept.thing);
    holder.wrapper!.keep(kept.wrapper!);
  }

  #fill({ kept }: Thing, slot: string, thing: Thing | undefined): void {
    const earlier = kept.get(slot);
    if (earlier) { for (const work of this.#works) work.spared.push(earlier); }
    if (thing === undefined) kept.delete(slot);
    else kept.set(slot, thing);
  }

  #replace(holder: Claim<Node>, kept: Claim | null): void {
    this.#count("latest");
    this.#fill(holder.thing, "latest", kept?.thing);
    holder.wrapper!.set(kept?.wrapper ?? null);
  }

  #hold({ wrapper, thing }: Claim<Node>): void {
    // What an anchor keeps must not lead back to it: only C knows when that ends.
    const loans = this.#loans.filter((loan) =>
      this.#isLive(loan) && !loan.claim.isShared
    );
    if (loans.length === 0) return;
    const { value, claim } = this.#random.pick(loans);
    if (typeof value === "function") {
      this.#count("keep a callable");
      this.#fill(thing, "probe", claim.thing);
      return wrapper!.holdProbe(value, claim.thing.id);
    }
    this.#count("keep a loan");
    const isView = value instanceof Uint8Array;
    this.#fill(thing, isView ? "bytes" : "part", claim.thing);
    if (isView) wrapper!.holdBytes(value);
    else wrapper!.holdPart(value);
  }

  #setHook({ wrapper }: Claim): void {
    this.#count("keep a callback");
    wrapper!.setHook(hook);
  }

  #consume(eater: Claim<Node>, food: Claim<Node>): void {
    const parents = food.thing.needs.filter((each) => each !== eater.thing);
    // No order of destructors suits an object that takes over its own grandchild.
    if (eater !== food && reachable(parents, "needs").has(eater.thing)) return;
    food.isReleased = this.#attempt(
      "consume",
      this.#mayBeHeld(food.thing),
      () =>
        eater === food
          ? food.wrapper!.close()
          : eater.wrapper!.eat(food.wrapper!),
    );
    if (food.isReleased && eater !== food) eater.thing.eaten.push(food.thing);
  }

  #visit({ wrapper, thing }: Claim<Node>): void {
    if (this.#depth >= 2) return;
    const during = (): number => {
      this.#depth++;
      for (let left = this.#random.between(1, 5); left > 0; left--) {
        this.#step();
        this.#checkWrappers();
      }
      this.#depth--;
      return 0;
    };
    if (this.#random.chance(0.6)) return void wrapper!.visit(during);
    const child = wrapper!.unownedSpawn(during);
    this.#add(child, new Thing(child.id(), thing), false);
  }

  #mayWorkOn(thing: Thing): boolean {
    const works = this.#works;
    return works.length < 2 && !works.some((work) => work.thing === thing);
  }

  #startProbe(): void {
    for (const loan of this.#loans) {
      const { value, version, claim: { thing } } = loan;
      if (
        typeof value !== "function" || !this.#isLive(loan) ||
        !this.#mayWorkOn(thing)
      ) continue;
      this.#count("async callable");
      const done = value.async(thing.id, version, true);
      this.#works.push({ thing, done, needed: [thing], spared: [] });
      return;
    }
  }

  #startWork({ wrapper, thing }: Claim<Node>): void {
    if (!this.#mayWorkOn(thing)) return;
    this.#count("async");
    const latest = thing.kept.get("latest");
    this.#works.push({
      thing,
      done: wrapper!.workAsync(latest?.id ?? -1),
      needed: latest ? [thing, latest] : [thing],
      spared: [],
    });
  }

  async #finishWork(): Promise<void> {
    const work = this.#works.shift();
    if (work === undefined) return;
    this.c.letGo(work.thing.id);
    await work.done;
  }

  async #collect(): Promise<void> {
    this.#count("collect");
    await collect(1);
  }

  #giveUp(): void {
    this.#loans = [];
    for (const claim of this.#usable()) {
      if (!claim.isAutomatic) this.#release(claim);
    }
    for (const claim of this.#claims) claim.wrapper = null;
    this.#check();
  }
}
