// Metropolis, Rosenbluth, Rosenbluth, Teller and Teller, "Equation of state calculations by fast computing machines", 1953.
import { randomBelow } from "@cellroute/runtime/assembly";

const STEPS = 1 << 20;

/** The most that a move may add to the objective. The lot is drawn first, so that pricing can stop once it is passed. */
export function drawThreshold(temperature: f64): f64 {
  return -temperature * <f64>Mathf.log(f32(randomBelow(STEPS) + 1) / <f32>STEPS);
}
