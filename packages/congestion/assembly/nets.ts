import { IntList } from "./int-list";

/** The host fills the columns. */
export class Nets {
  pinStart: StaticArray<i32>;
  /** By net: the tracks that a wire takes. */
  width: StaticArray<i32>;
  /** By pin: where its net reaches it, or -1. */
  pinPlace: StaticArray<i32>;
  /** By pin: its run in `choices`, the places where it could be reached. */
  choiceStart: StaticArray<i32>;
  choices: StaticArray<i32>;
  /** By net: its edges. */
  routes: StaticArray<IntList>;

  constructor(nets: i32, pins: i32, choices: i32) {
    this.pinStart = new StaticArray<i32>(nets + 1);
    this.width = new StaticArray<i32>(nets);
    this.pinPlace = new StaticArray<i32>(pins);
    this.choiceStart = new StaticArray<i32>(pins + 1);
    this.choices = new StaticArray<i32>(choices);
    this.routes = new StaticArray<IntList>(nets);
    for (let net = 0; net < nets; net++) this.routes[net] = new IntList();
  }

  canBeAt(pin: i32, place: i32): bool {
    for (let i = this.choiceStart[pin]; i < this.choiceStart[pin + 1]; i++) if (this.choices[i] === place) return true;
    return false;
  }
}
