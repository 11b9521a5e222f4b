const TICK_SECONDS = 0.05;

/** Adds up what GPU calls cost a computer. */
export class GpuMeter {
  /** The budget that each tick brings: the mean of the CPU and the memory sticks, which count 0.5, 1 or 1.5 by tier. */
  budgetPerTick = 1.5;
  budget = 0;
  energy = 0;
  /** Seconds for which the computer was paused. */
  pause = 0;
  /** An estimate of the 50 ms ticks that the calls spent waiting. */
  ticks = 0;
  private spentThisTick = 0;

  reset(): void {
    this.budget = this.energy = this.pause = this.ticks = this.spentThisTick = 0;
  }

  /** @internal A tick has begun for a reason of the computer's own, such as a sleep. */
  refill(): void {
    this.spentThisTick = 0;
  }

  /** @internal A call that costs more than is left waits for the server thread, and runs there for nothing. */
  charge(budget: number, energy = 0): void {
    this.budget += budget;
    this.energy += energy;
    this.spentThisTick += budget;
    if (this.spentThisTick > this.budgetPerTick) this.wait();
  }

  /** @internal */
  wait(pause = 0): void {
    this.pause += pause;
    this.ticks += Math.max(1, Math.round(pause / TICK_SECONDS));
    this.spentThisTick = 0;
  }
}
