// Detailed placement: simulated annealing of the row state, a tile to a task. Each measure of wire has a kernel of its own.
import {
  Cell,
  cells,
  drawMove,
  drawThreshold,
  isLegal,
  Move,
  MovedCells,
  OptimalRegion,
  Term,
  termOf,
  tileCells,
  tileStart,
} from "@cellroute/rows/assembly";
import { fromHost, startStream } from "@cellroute/runtime/assembly";

@unmanaged
class Round {
  /** In the objective's units. */
  temperature: f64;
  /** Keys the random streams. */
  key: i32;
  triesPerCell: i32;
}

let round = fromHost<Round>();

/** The tile has to be open, with its nets loaded. It takes scratch. */
export function annealTile<Objective extends Term>(
  tile: i32,
  findRegion: (region: OptimalRegion, cell: Cell) => void,
): void {
  const objective = termOf<Objective>();
  const move = Move.empty();
  const region = OptimalRegion.empty();
  startStream(round.key, tile);
  for (let i = tileStart[tile]; i < tileStart[tile + 1]; i++) {
    const cell = cells[tileCells[i]];
    findRegion(region, cell);
    for (let tries = round.triesPerCell; tries > 0; tries--) {
      // Once the limit on moves is reached it turns most down, and it is far cheaper to ask than the length.
      if (!drawMove(move, cell, region) || !termOf<MovedCells>().allows(move)) continue;
      const threshold = drawThreshold(round.temperature);
      if (objective.price(move, threshold) >= threshold || !isLegal(move) || !objective.allows(move)) continue;
      objective.commit(move);
      move.apply();
    }
  }
}
